//! Functions that build one request each.

use starcut_solve::{
    Area, Areas, Convex, Error, Fit, Monotone, Number, Objective, Options, Partition, Point, SizeEstimate,
    Small, Spiral, Star, Steiner, ToPolygon, Uniform, estimate, solve,
};

macro_rules! shorthands {
    ($call:ident -> $answer:ty; $($name:ident($($argument:ident: $type:ty),*) = $request:expr;)*) => {$(
        #[doc = concat!("Short for [`", stringify!($call), "`] with `", stringify!($request), "`.")]
        ///
        /// # Errors
        /// As for that.
        pub fn $name(
            polygon: &(impl ToPolygon + ?Sized),
            $($argument: $type,)*
            options: &Options,
        ) -> Result<$answer, Error> {
            $call(polygon, $request, options)
        }
    )*};
}

shorthands! { solve -> Partition;
    star() = Star::new();
    fast_star() = Star::new().fast();
    star_with_centers(centers: &[Point]) = Star::new().centers(centers.to_vec());
    corner_star(minimize: Objective) = Star::new().steiner(Steiner::None).minimize(minimize);
    fast_corner_star() = Star::new().steiner(Steiner::None).fast();
    convex(minimize: Objective, max_vertices: Option<usize>) =
        Convex::new().minimize(minimize).max_vertices(max_vertices);
    fast_convex(max_vertices: Option<usize>) = Convex::new().max_vertices(max_vertices).fast();
    spiral(minimize: Objective) = Spiral::new().minimize(minimize);
    monotone(minimize: Objective) = Monotone::new().minimize(minimize);
    uniform(steiner: Steiner, direction: Option<&Point>) =
        Uniform::new().steiner(steiner).direction(direction.cloned());
    fast_uniform(steiner: Steiner, direction: Option<&Point>) =
        Uniform::new().steiner(steiner).direction(direction.cloned()).fast();
    area(areas: &Areas) = Area::new(areas.clone());
    holed_area(areas: &Areas) = Area::new(areas.clone()).keep_holes();
    fast_area(areas: &Areas) = Area::new(areas.clone()).fast();
    small(fit: Fit, size: &Number) = Small::new(fit, size.clone());
}

shorthands! { estimate -> SizeEstimate;
    estimate_small(fit: Fit, size: &Number) = Small::new(fit, size.clone());
}
