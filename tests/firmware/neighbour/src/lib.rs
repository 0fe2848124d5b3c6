//! Brings what every Rust archive does: a panic handler, `core` and the compiler's routines.

#![no_std]

#[unsafe(no_mangle)]
pub extern "C" fn neighbour_quotient(dividend: u64, divisor: u64) -> u64 {
    dividend / divisor
}

#[cfg(target_os = "none")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
