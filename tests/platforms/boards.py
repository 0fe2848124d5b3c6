"""The bare-metal processors of docs/guide/platforms.md, and how to link and run for each."""

from dataclasses import dataclass

from install.tools import ROOT, run

from .programs import HERE

FIRMWARE = ROOT / "examples-c/firmware"
QEMU_PACKAGES = {"qemu-system-arm": "qemu-system-arm", "qemu-system-riscv32": "qemu-system-misc"}


def emulator(name):
    qemu = ROOT / "build/firmware/qemu" / name
    if not qemu.exists():
        run(FIRMWARE / "tools/get-qemu.sh", qemu, QEMU_PACKAGES[name])
    return qemu


def define_symbols(**values):
    return [f"-Wl,--defsym={name}={value}" for name, value in values.items()]


@dataclass(frozen=True)
class Board:
    flags: str
    archive: str
    machine: str

    @property
    def is_arm(self):
        return self.archive.startswith("thumb")

    @property
    def compiler(self):
        if self.is_arm:
            return ["arm-none-eabi-gcc", *self.flags.split(), "-mno-unaligned-access"]
        return ["riscv64-unknown-elf-gcc", *self.flags.split(), "--specs=picolibc.specs"]

    @property
    def link_flags(self):
        if not self.is_arm:
            flash = define_symbols(__flash=0x80000000, __flash_size=1 << 20)
            ram = define_symbols(__ram=0x80100000, __ram_size=1 << 20, __stack_size=16384)
            return ["--oslib=semihost", "--crt0=semihost", *flash, *ram]
        memory = define_symbols(RAM_BYTES=self.ram_bytes, STACK_BYTES=16384)
        if self.machine == "mps2-an505":
            memory += define_symbols(FLASH_AT=0x10000000, RAM_AT=0x38000000)
        flags = ["-nostartfiles", "--specs=nano.specs", "-Wl,--gc-sections,-z,noexecstack"]
        return [*flags, *memory, f"-T{FIRMWARE}/board/cortex-m.ld"]

    @property
    def ram_bytes(self):
        return 1 << 17 if self.machine == "microbit" else 1 << 21

    def cmake_options(self, directory):
        """Writes a toolchain file as a vendor's tool would, and names it and the project."""
        compiler, *flags = self.compiler
        toolchain = directory / "toolchain.cmake"
        toolchain.write_text(f"""
            set(CMAKE_SYSTEM_NAME Generic)
            set(CMAKE_SYSTEM_PROCESSOR {"arm" if self.is_arm else "riscv"})
            set(CMAKE_C_COMPILER {compiler})
            set(CMAKE_LINKER {compiler})
            set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
            set(CMAKE_C_FLAGS_INIT "{" ".join(flags)}")
            set(CMAKE_EXE_LINKER_FLAGS_INIT "{" ".join(self.link_flags)}")""")
        return ["-S", HERE / "firmware", f"-DCMAKE_TOOLCHAIN_FILE={toolchain}"]

    def emulate(self, program):
        """The lines that a program prints. It must exit with status 0."""
        if self.is_arm:
            qemu = emulator("qemu-system-arm")
            options = ["-global", f"nrf51-soc.sram-size={self.ram_bytes}"]
        else:
            qemu = emulator("qemu-system-riscv32")
            # The core has just the extensions that the flags name.
            letters = self.flags.split()[0].removeprefix("-march=rv32")
            extensions = [f"{letter}={str(letter in letters).lower()}" for letter in "afd"]
            options = ["-bios", "none", "-cpu", ",".join(["rv32", *extensions])]
        log = program.with_suffix(".log")
        options += ["-M", self.machine, "-nodefaults", "-display", "none", "-kernel", program]
        options += ["-chardev", f"file,id=console,path={log}"]
        run("timeout", 1200, qemu, *options, "-semihosting-config", "enable=on,chardev=console")
        return log.read_text().splitlines()


def read_table():
    text = (ROOT / "docs/guide/platforms.md").read_text()
    rows = text[text.index("| processor |") :].split("\n\n")[0].splitlines()[2:]
    cells = [[cell.strip(" `") for cell in row.strip("|").split("|")] for row in rows]
    return {f"{name}, {abi}": Board(*rest) for name, abi, *rest in cells}


BOARDS = read_table()
M4 = BOARDS["Cortex-M4F, hard"]
