//! The units of length that parts are drawn in.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Unit {
    pub name: &'static str,
    pub millimetres: f64,
}

impl Unit {
    /// The unit with this code of DXF's `$INSUNITS`.
    pub fn from_code(code: u8) -> Option<Self> {
        let (name, millimetres) = match code {
            1 => ("inch", 25.4),
            2 => ("foot", 304.8),
            3 => ("mile", 1_609_344.0),
            4 => ("millimetre", 1.0),
            5 => ("centimetre", 10.0),
            6 => ("metre", 1e3),
            7 => ("kilometre", 1e6),
            9 => ("mil", 0.0254),
            10 => ("yard", 914.4),
            13 => ("micrometre", 1e-3),
            14 => ("decimetre", 100.0),
            _ => return None,
        };
        Some(Self { name, millimetres })
    }
}
