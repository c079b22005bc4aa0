//! Exact points and lists, as JSON.

use starcut_kernel::Point;

pub(super) fn push_list<T>(text: &mut String, entries: &[T], push: impl Fn(&mut String, &T)) {
    text.push('[');
    for (place, entry) in entries.iter().enumerate() {
        if place > 0 {
            text.push_str(", ");
        }
        push(text, entry);
    }
    text.push(']');
}

pub(super) fn push_points(text: &mut String, points: &[Point]) {
    push_list(text, points, push_point);
}

pub(super) fn push_point(text: &mut String, point: &Point) {
    text.push_str("[\"");
    point.push_coordinate(0, text);
    text.push_str("\", \"");
    point.push_coordinate(1, text);
    text.push_str("\"]");
}

pub(super) fn points(points: &[Point]) -> String {
    let mut text = String::new();
    push_points(&mut text, points);
    text
}

pub(super) fn point(point: &Point) -> String {
    let mut text = String::new();
    push_point(&mut text, point);
    text
}
