//! The units of length that DXF's `$INSUNITS` has codes for.

use starcut_kernel::Number;

pub(crate) const INCH: u8 = 1;
pub(crate) const MILLIMETRE: u8 = 4;
pub(crate) const CENTIMETRE: u8 = 5;

/// The name and the millimetres of each, from code 1 on.
const UNITS: [(&str, &str); 24] = [
    ("inch", "25.4"),
    ("foot", "304.8"),
    ("mile", "1609344"),
    ("millimetre", "1"),
    ("centimetre", "10"),
    ("metre", "1e3"),
    ("kilometre", "1e6"),
    ("microinch", "25.4e-6"),
    ("mil", "0.0254"),
    ("yard", "914.4"),
    ("ångström", "1e-7"),
    ("nanometre", "1e-6"),
    ("micrometre", "1e-3"),
    ("decimetre", "100"),
    ("decametre", "1e4"),
    ("hectometre", "1e5"),
    ("gigametre", "1e12"),
    ("astronomical unit", "149597870700e3"),
    ("light year", "9460730472580800e3"),
    ("parsec", "30856775814913673e3"),
    ("US survey foot", "1200000/3937"),
    ("US survey inch", "100000/3937"),
    ("US survey yard", "3600000/3937"),
    ("US survey mile", "6336000000/3937"),
];

pub(crate) fn name(code: u8) -> Option<&'static str> {
    Some(UNITS.get(usize::from(code).checked_sub(1)?)?.0)
}

pub(crate) fn millimetres(code: u8) -> Option<Number> {
    UNITS.get(usize::from(code).checked_sub(1)?)?.1.parse().ok()
}
