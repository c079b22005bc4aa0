//! Requests reach the solver that they name, or say why none serves them.

use starcut::Objective::{Count, Ink};
use starcut::*;

const LETTER_U: [[i32; 2]; 8] = [[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]];

fn answer(request: impl Into<Request>) -> Result<(Problem, usize), Error> {
    solve(&LETTER_U, request, &Options::default()).map(|cut| (cut.problem.clone(), cut.count()))
}

#[test]
fn each_option_shows_in_the_problem_that_is_solved() {
    let (centers, up) = ([[1, 1], [8, 1]].map(Point::from), Point::from([0, 1]));
    let star = |steiner| Ok((Problem::Star { steiner }, 2));
    assert_eq!(answer(Star::new()), star(Steiner::Anywhere));
    assert_eq!(answer(Star::new().fast()), star(Steiner::Anywhere));
    assert_eq!(answer(Star::new().steiner(Steiner::None).fast()), star(Steiner::None));
    assert_eq!(answer(Star::new().minimize(Ink)).unwrap().0, Problem::StarByInk);
    assert_eq!(
        answer(Star::new().centers(centers.clone())),
        Ok((Problem::StarFromCenters { centers: centers.into() }, 2))
    );
    assert_eq!(
        answer(Convex::new().max_vertices(3)),
        Ok((Problem::Convex { minimize: Count, max_vertices: Some(3) }, 6))
    );
    assert_eq!(answer(Spiral::new().minimize(Ink)), Ok((Problem::Spiral { minimize: Ink }, 1)));
    assert_eq!(answer(Monotone::new()), Ok((Problem::Monotone { minimize: Count }, 1)));
    assert_eq!(
        answer(Uniform::new().direction(up.clone())),
        Ok((Problem::Uniform { steiner: Steiner::None, direction: Some(up) }, 2))
    );
    assert_eq!(answer(Area::new(Areas::Parts(4)).keep_holes()), Ok((Problem::Area(Areas::Parts(4)), 4)));
    assert_eq!(
        answer(Small::new(Fit::Square, 9)),
        Ok((Problem::Small { fit: Fit::Square, size: 9.into() }, 1))
    );
}

#[test]
fn options_that_conflict_are_refused_and_never_dropped() {
    let given = || Star::new().centers([[1, 1]]);
    for (outcome, conflict) in [
        (answer(Star::new().fast().minimize(Ink)), Conflict::FastInk),
        (answer(Convex::new().minimize(Ink).fast()), Conflict::FastInk),
        (answer(Star::new().minimize(Ink).steiner(Steiner::Anywhere)), Conflict::InkWithSteinerPoints),
        (answer(Star::new().steiner(Steiner::Boundary)), Conflict::StarOnBoundary),
        (answer(given().fast()), Conflict::Centers),
        (answer(given().minimize(Ink)), Conflict::Centers),
        (answer(given().steiner(Steiner::None)), Conflict::Centers),
        (answer(Area::new(Areas::Parts(2)).fast().keep_holes()), Conflict::FastWithHoles),
    ] {
        assert_eq!(outcome, Err(conflict.into()));
    }
    assert_eq!(answer(Convex::new().max_vertices(2)), Err(Error::TooFewVertices(2)));
}
