//! A SAT solver refutes the clauses of `docs/certificates.md`. What it learns on the way is the proof.

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};
use hashbrown::HashMap;
use itertools::{Itertools, chain};
use starcut_kernel::{Point, on_segment};
use starcut_polygon::{Budget, Interrupted, Polygon};

use super::posts::{Hull, Post, segments_meet, touching_points};

/// Half of what a checker allows, of clauses, of facts, and of numbers in lemmas.
const MOST_CLAUSES: usize = 5_000_000;
const MOST_FACTS: usize = 5_000_000;
const MOST_LITERALS: usize = 3_000_000;

struct Log<'a> {
    budget: &'a Budget,
    lemmas: Vec<Vec<Lit>>,
    literals: usize,
}

impl Callbacks for Log<'_> {
    fn on_new_clause(&mut self, clause: &[Lit], _: ClauseKind) {
        self.literals += 1 + clause.len();
        self.lemmas.push(clause.to_vec());
    }

    fn stop(&self) -> bool {
        self.literals > MOST_LITERALS || self.budget.check().is_err()
    }
}

/// A solver whose variables are the facts that occur, under their numbers in a certificate.
struct Formula<'a> {
    solver: Solver<Log<'a>>,
    variables: HashMap<i32, Lit>,
    facts: Vec<i32>,
    clauses: usize,
}

impl Formula<'_> {
    fn add(&mut self, clause: impl IntoIterator<Item = i32>) {
        let Self { solver, variables, facts, clauses } = self;
        let literal = |literal: i32| {
            let fact = *variables.entry(literal.abs()).or_insert_with(|| {
                facts.push(literal.abs());
                Lit::new(solver.new_var_default(), true)
            });
            if literal > 0 { fact } else { !fact }
        };
        let mut clause = clause.into_iter().map(literal).collect();
        solver.add_clause_reuse(&mut clause);
        *clauses += 1;
    }

    fn check(&self) -> Result<(), Interrupted> {
        if self.clauses > MOST_CLAUSES { Err(Interrupted) } else { self.solver.cb().budget.check() }
    }
}

/// For each witness, the others that some post sees with it, in increasing order.
fn fellows(count: usize, posts: &[Post]) -> Vec<Vec<usize>> {
    let mut fellows = vec![Vec::new(); count];
    for seen in posts.iter().map(|post| &post.seen).unique() {
        seen.iter()
            .for_each(|&witness| fellows[witness as usize].extend(seen.iter().map(|&other| other as usize)));
    }
    let others = |(all, own): (Vec<usize>, usize)| {
        all.into_iter().sorted_unstable().dedup().filter(|&other| other != own).collect()
    };
    fellows.into_iter().zip(0..).map(others).collect()
}

/// Numbers the `witnesses` anew, also in the `posts`. Each next one has the fewest fellows before it, so most of the
/// counting needs no search.
pub fn loners_first(witnesses: &[Point], posts: &mut [Post]) -> Vec<Point> {
    let fellows = fellows(witnesses.len(), posts);
    let (mut order, mut ranks) = (Vec::new(), vec![None; witnesses.len()]);
    let mut earlier = vec![0; witnesses.len()];
    let free = |witness: usize, earlier: &[usize]| {
        fellows[witness].iter().filter(|&&fellow| earlier[fellow] == 0).count()
    };
    while let Some(next) =
        ranks.iter().positions(Option::is_none).min_by_key(|&left| (earlier[left], free(left, &earlier)))
    {
        ranks[next] = Some(order.len() as u32);
        order.push(witnesses[next].clone());
        fellows[next].iter().for_each(|&fellow| earlier[fellow] += 1);
    }
    for list in posts.iter_mut().flat_map(|post| [&mut post.pins, &mut post.seen]) {
        *list = list.iter().filter_map(|&witness| ranks[witness as usize]).sorted().collect();
    }
    posts.sort_unstable();
    order
}

/// Lemmas that show that `most` centers cannot serve the `witnesses`, or `None` if they can.
pub fn refute(
    polygon: &Polygon,
    witnesses: &[Point],
    posts: &[Post],
    most: usize,
    budget: &Budget,
) -> Result<Option<Vec<Vec<i32>>>, Interrupted> {
    let count = witnesses.len();
    if (2 * count + posts.len()) * count > MOST_FACTS {
        return Err(Interrupted);
    }
    let fact = |row: usize, column: usize| (1 + row * count + column) as i32;
    let together = |one: usize, other: usize| fact(one.max(other), one.min(other));
    let exceed = |witness: usize, centers: usize| fact(count + witness, centers);
    let serves = |post: usize, witness: usize| fact(2 * count + post, witness);

    let solver = Solver::new(SolverOpts::default(), Log { budget, lemmas: Vec::new(), literals: 0 });
    let mut formula = Formula { solver, variables: HashMap::new(), facts: Vec::new(), clauses: 0 };
    let (mut viewers, fellows) = (vec![Vec::new(); count], fellows(count, posts));
    for (post, Post { seen, .. }) in posts.iter().enumerate() {
        seen.iter().for_each(|&witness| viewers[witness as usize].push(post));
    }
    let earlier = |witness: usize| fellows[witness].iter().copied().take_while(move |&other| other < witness);

    formula.add([-exceed(count - 1, most)]);
    for (witness, own_viewers) in viewers.iter().enumerate() {
        formula.add(own_viewers.iter().map(|&post| serves(post, witness)));
        formula.add([exceed(witness, 0)]);
        for [one, other] in fellows[witness].iter().copied().array_combinations() {
            let both = fellows[one].binary_search(&other).is_ok().then(|| together(one, other));
            formula.add(chain([-together(witness, one), -together(witness, other)], both));
        }
        for centers in (1..=most).filter(|_| witness > 0) {
            formula.add([-exceed(witness - 1, centers), exceed(witness, centers)]);
            let old = earlier(witness).map(|other| together(other, witness));
            formula.add(chain([-exceed(witness - 1, centers - 1), exceed(witness, centers)], old));
        }
        for &post in own_viewers {
            formula.check()?;
            let (Post { pins, seen, .. }, own) = (&posts[post], serves(post, witness));
            pins.iter().for_each(|&pin| formula.add([-own, serves(post, pin as usize)]));
            for &other in &fellows[witness] {
                let theirs = seen.binary_search(&(other as u32)).is_ok().then(|| serves(post, other));
                formula.add(chain([-own, -together(witness, other)], theirs));
                if other < witness && theirs.is_some() {
                    formula.add([-own, -serves(post, other), together(witness, other)]);
                }
            }
        }
    }
    let line = |(witness, post): (usize, usize)| {
        let ends = [&posts[post].point, &witnesses[witness]];
        (post, serves(post, witness), ends, Hull::new(ends))
    };
    let lines =
        viewers.iter().enumerate().flat_map(|(witness, own)| own.iter().map(move |&post| (witness, post)));
    let touching = touching_points(polygon).into_keys().collect_vec();
    let conflict = |[a, b]: [&Point; 2], [c, d]: [&Point; 2]| {
        segments_meet([a, b], [c, d])
            && !touching.iter().any(|at| on_segment(a, b, at) && on_segment(c, d, at))
    };
    let lines = lines.map(line).collect_vec();
    for (place, (post, own, ends, hull)) in lines.iter().enumerate() {
        formula.check()?;
        for (other_post, theirs, other_ends, other_hull) in &lines[..place] {
            if post != other_post && hull.meets(other_hull) && conflict(*ends, *other_ends) {
                formula.add([-own, -theirs]);
            }
        }
    }
    formula.check()?;

    let verdict = formula.solver.solve_limited(&[]);
    if verdict == lbool::TRUE {
        return Ok(None);
    }
    let number =
        |literal: &Lit| formula.facts[literal.var().idx() as usize] * if literal.sign() { 1 } else { -1 };
    let lemmas = formula.solver.cb().lemmas.iter().map(|lemma| lemma.iter().map(number).collect());
    if verdict == lbool::FALSE { Ok(Some(lemmas.collect())) } else { Err(Interrupted) }
}
