//! Seeded drawings that mix all that moves, cuts or hides a shape.

use fastrand::Rng;
use itertools::Itertools;

// In these, `#` stands for a place, `@` for a size, `~` for a small shift and `^` for an angle.
const SHAPES: [&str; 8] = [
    "rect x='#' y='#' width='@' height='@'",
    "rect x='#%' y='#' width='1.5em' height='@pt' rx='5'",
    "circle cx='#' cy='#' r='@'",
    "ellipse cx='#' cy='#' rx='@' ry='5mm'",
    "polygon points='#,# 80,# #,80 #,#'",
    "path d='M# #h@v@h-@zm5 5h9v9h-9z'",
    "path d='M# #c@ -@ 50 @ @ @q-@ @ -@ 0z'",
    "path d='M# #a@ @ ^ 1 1 @ 9z'",
];
const ATTRIBUTES: [&str; 12] = [
    "transform='translate(~ ~)'",
    "transform='rotate(^ 50 50)'",
    "transform='scale(1.2 .8) skewX(^)'",
    "transform='matrix(-1 0 .1 1 95 ~)'",
    "systemLanguage='de'",
    "systemLanguage='fr, en'",
    "fill-rule='evenodd'",
    "clip-rule='evenodd'",
    "font-size='@'",
    "fill='currentColor'",
    "fill='url(&num;lost) red'",
    "visibility='visible'",
];
const STYLES: [&str; 27] = [
    "transform: translateX(~px) translateY(~%)",
    "transform: rotate(^deg) scale(110%, 0.9)",
    "transform: skew(^grad, 0.1rad) translate3d(~pt, 0.5em, 0)",
    "transform: rotate(0.1turn); transform-origin: center",
    "transform: scaleX(-1); transform-origin: right top; transform-box: fill-box",
    "transform: rotateY(^deg) translate(calc(var(--shift, 1px) * 2 - 3%))",
    "transform: none",
    "translate: ~px ~%",
    "rotate: ^deg; transform-origin: #px #%",
    "scale: 0.8 1.2",
    "scale: 1.3; transform-box: fill-box; transform-origin: 50% 50%",
    "--shift: ~px",
    "font-size: 120%",
    "x: #px; cy: #%",
    "width: calc(@px + 1em); r: min(@px, 20%)",
    "d: path(\"M# #h@l-9 @z\")",
    "fill: none; stroke: red; stroke-opacity: 0",
    "fill: transparent; stroke: red; stroke-width: 0",
    "fill: rgb(1 2 3 / 0%)",
    "fill: url(&num;empty)",
    "fill: blue; fill-opacity: 1",
    "fill-opacity: 0",
    "color: &num;0000",
    "opacity: 0",
    "display: none",
    "visibility: hidden",
    "overflow: visible",
];
const BASIC_CLIPS: [&str; 3] = [
    "clip-path: circle(40% at #% 50%) fill-box",
    "clip-path: inset(10% 3px 2px round 4px) fill-box",
    "clip-path: polygon(#% 0, 100% #%, 50% 100%, 0 #px) view-box",
];
const SELECTORS: [&str; 8] = [
    ".a",
    "g > .b",
    "g .c",
    "rect.b",
    ".a + *",
    "g > :nth-child(2n):not(.a)",
    "[class=c]",
    "g > path:first-of-type",
];
const VIEWPORTS: [&str; 5] = [
    "",
    "viewBox='0 0 100 100'",
    "viewBox='# ~ 60 90' preserveAspectRatio='xMaxYMin slice'",
    "viewBox='~ # 90 60' preserveAspectRatio='none'",
    "viewBox='# # 50 40' overflow='visible'",
];

struct Author {
    random: Rng,
    definitions: Vec<String>,
}

pub fn drawing(seed: u64) -> String {
    let mut author = Author { random: Rng::with_seed(seed), definitions: Vec::new() };
    let body = author.several(|author| author.element(3));
    let sheet = author.several(|author| {
        let rule = format!("{} {{ {} }}", author.pick(&SELECTORS), author.pick(&STYLES));
        match author.random.u8(..6) {
            0 => format!("@media print {{ {rule} }}"),
            1 => format!("@media not print {{ {rule} }}"),
            _ => rule,
        }
    });
    format!(
        "<style>{sheet}</style><defs><linearGradient id='empty'/>{}</defs>{body}",
        author.definitions.concat()
    )
}

impl Author {
    fn element(&mut self, depth: usize) -> String {
        let children = |author: &mut Self| author.several(|author| author.element(depth - 1));
        match self.random.u8(..if depth == 0 { 1 } else { 8 }) {
            0..3 => self.shape(),
            3 => format!("<g {}>{}</g>", self.attributes(), children(self)),
            4 => format!("<switch {}>{}</switch>", self.attributes(), children(self)),
            5 => {
                let frame = self.pick(&["x='#' y='#' width='60' height='@%'", "y='~' height='70'"]);
                format!("<svg {frame} {}>{}</svg>", self.pick(&VIEWPORTS), children(self))
            }
            kind => {
                let (name, viewport) =
                    if kind == 6 { ("symbol", self.pick(&VIEWPORTS)) } else { ("g", String::new()) };
                let content = children(self);
                let id = self.define(name, &viewport, &content);
                let frame = self.pick(&["x='~' y='~'", "x='#' width='70' height='60'"]);
                format!("<use href='#{id}' {frame} {}/>", self.attributes())
            }
        }
    }

    fn shape(&mut self) -> String {
        format!("<{} {}/>", self.pick(&SHAPES), self.attributes())
    }

    fn attributes(&mut self) -> String {
        let mut style = (0..self.random.u8(..3)).map(|_| self.pick(&STYLES)).join("; ");
        if self.random.u8(..6) == 0 {
            style = format!("{}; {style}", self.pick(&BASIC_CLIPS));
        }
        let attribute = if self.random.bool() { self.pick(&ATTRIBUTES) } else { String::new() };
        let clip = if self.random.u8(..5) == 0 {
            format!("clip-path='url(#{})'", self.clip())
        } else {
            String::new()
        };
        format!("class='{}' style='{style}' {attribute} {clip}", self.pick(&["a", "b", "c", "d", "e"]))
    }

    fn clip(&mut self) -> String {
        if self.random.u8(..3) == 0 {
            let shape = self.pick(&["<circle cx='.#' cy='.5' r='.5'/>", "<path d='M0 0L1 .#L.# 1z'/>"]);
            return self.define("clipPath", "clipPathUnits='objectBoundingBox'", &shape);
        }
        // Chromium departs from the standard where the shapes of a clip are mirrored or have an opacity.
        let shapes = self.several(|author| {
            let attribute = match author.random.u8(..8) {
                0 => format!("clip-path='url(#{})'", author.clip()),
                1 => author.pick(&["visibility='hidden'", "display='none'", "fill='none'"]),
                2 | 3 => author.pick(&ATTRIBUTES[4..]),
                _ => author.pick(&ATTRIBUTES[..3]),
            };
            format!("<{} {attribute}/>", author.pick(&SHAPES))
        });
        let attribute = self.pick(&ATTRIBUTES[..4]);
        self.define("clipPath", &attribute, &shapes)
    }

    /// Returns the id.
    fn define(&mut self, name: &str, attributes: &str, content: &str) -> String {
        let id = format!("d{}", self.definitions.len());
        self.definitions.push(format!("<{name} id='{id}' {attributes}>{content}</{name}>"));
        id
    }

    fn several(&mut self, mut one: impl FnMut(&mut Self) -> String) -> String {
        (0..self.random.u8(2..4)).map(|_| one(self)).collect()
    }

    /// One of the patterns, with its numbers filled in.
    fn pick(&mut self, patterns: &[&str]) -> String {
        let pattern = patterns[self.random.usize(..patterns.len())];
        let filled = pattern.chars().map(|letter| match letter {
            '#' => self.random.i32(10..50).to_string(),
            '@' => self.random.i32(15..40).to_string(),
            '~' => self.random.i32(-15..15).to_string(),
            '^' => self.random.i32(-35..35).to_string(),
            _ => letter.to_string(),
        });
        filled.collect::<String>().replace("&num;", "#")
    }
}
