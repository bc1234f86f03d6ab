//! Mathematical mistakes that do not compile, each with the message that the compiler prints.

#[test]
fn mistakes_do_not_compile() {
    trybuild::TestCases::new().compile_fail("tests/mistakes/cases/*.rs");
}
