//! The committed header is what cbindgen makes of the source.

use std::path::Path;
use std::{env, fs};

#[test]
fn committed_header_is_current() {
    let ffi = Path::new(env!("CARGO_MANIFEST_DIR"));
    // Not beside Cargo.toml, where maturin would take it for its own.
    let config = cbindgen::Config::from_file(ffi.join("tests/cbindgen.toml")).unwrap();
    let builder = cbindgen::Builder::new().with_config(config).with_src(ffi.join("src/lib.rs"));
    let mut generated = Vec::new();
    builder.generate().unwrap().write(&mut generated);
    let path = ffi.join("../include/pds.h");
    if env::var_os("PDS_WRITE_HEADER").is_some() {
        fs::write(&path, &generated).unwrap();
    }
    assert!(fs::read(path).unwrap() == generated, "include/pds.h is stale: run `make header`");
}
