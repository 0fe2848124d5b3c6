//! A memory copy that makes no unaligned access. Newlib's makes some on a Cortex-M3 and later, even
//! for three bytes between aligned addresses, and so faults on a part that traps them.

// The symbols are local: they serve this library alone. The instructions are those of a Cortex-M0.
// The destination is in r0, the source in r1, and the number of bytes in r2.
core::arch::global_asm!(
    ".pushsection .text.__aeabi_memcpy, \"ax\", %progbits",
    ".balign 2",
    ".type __aeabi_memcpy, %function",
    ".type __aeabi_memcpy4, %function",
    ".type __aeabi_memcpy8, %function",
    // Unless both addresses are multiples of 4, go byte by byte.
    "__aeabi_memcpy:",
    "    movs r3, r0",
    "    orrs r3, r1",
    "    lsls r3, r3, #30",
    "    bne 5f",
    // Two words at a time.
    "__aeabi_memcpy4:",
    "__aeabi_memcpy8:",
    "    push {{r4}}",
    "    b 3f",
    "2:  ldm r1!, {{r3, r4}}",
    "    stm r0!, {{r3, r4}}",
    "3:  subs r2, #8",
    "    bcs 2b",
    "    pop {{r4}}",
    "    adds r2, #8",
    "    b 5f",
    // The bytes that are left, last first.
    "4:  ldrb r3, [r1, r2]",
    "    strb r3, [r0, r2]",
    "5:  subs r2, #1",
    "    bcs 4b",
    "    bx lr",
    ".popsection",
);
