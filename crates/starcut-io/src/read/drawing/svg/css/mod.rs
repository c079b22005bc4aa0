//! CSS: from style sheets and attributes to the value that each property has on an element.

mod cascade;
mod declaration;
mod media;
mod selector;
mod sheet;
mod steps;
mod token;

pub use self::cascade::Declared;
pub use self::sheet::StyleSheet;
pub use self::token::{Token, arguments, keyword};
