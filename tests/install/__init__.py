"""Each install route for C, C++ and Rust, followed from outside the checkout."""
