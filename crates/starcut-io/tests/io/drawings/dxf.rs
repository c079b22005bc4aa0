//! Small DXF files from words.

/// A file from sections whose codes and values are parted by spaces.
pub fn file(sections: &[(&str, &str)]) -> String {
    let sections = sections.iter().map(|(name, groups)| format!("0 SECTION 2 {name} {groups} 0 ENDSEC "));
    (sections.collect::<String>() + "0 EOF").split_whitespace().flat_map(|word| [word, "\n"]).collect()
}

pub fn dxf(entities: &str) -> String {
    file(&[("ENTITIES", entities)])
}

/// A `LINE` for each pair of neighbours.
pub fn lines(points: &[[f64; 2]]) -> String {
    let line = |ends: &[[f64; 2]]| {
        format!("0 LINE 10 {} 20 {} 11 {} 21 {} ", ends[0][0], ends[0][1], ends[1][0], ends[1][1])
    };
    points.windows(2).map(line).collect()
}

pub fn square_of_lines(x: f64, y: f64, side: f64) -> String {
    lines(&[[x, y], [x + side, y], [x + side, y + side], [x, y + side], [x, y]])
}

pub fn square(x: i32, y: i32, side: i32) -> String {
    format!("0 LWPOLYLINE 70 1 10 {x} 20 {y} 10 {0} 20 {y} 10 {0} 20 {1} 10 {x} 20 {1} ", x + side, y + side)
}
