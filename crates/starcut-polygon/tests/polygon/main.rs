//! Polygons, their queries and the check. All tests share one binary, which is quicker to build.

mod check;
mod generate;
mod geodesics;
mod neighbours;
mod overlay;
mod shapes;
mod simplify;
mod sizes;
mod support;
mod triangulation;
mod validation;
mod visibility;
mod width;
