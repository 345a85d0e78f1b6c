//! See [`wayfold_fuzz::auxiliary`].

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    wayfold_fuzz::auxiliary::run(input);
});
