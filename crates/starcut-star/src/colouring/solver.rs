//! Colouring witnesses with a SAT solver, under clauses about which of them have one colour.

use batsat::{Callbacks, Lit, Solver, SolverInterface, SolverOpts, lbool};
use itertools::Itertools;
use starcut_polygon::{Budget, Interrupted};

/// What a clause says of a fact, which it names by its number.
#[derive(Clone, Copy)]
pub enum Term {
    Holds(usize),
    Fails(usize),
}

struct Stop<'a>(&'a Budget);

impl Callbacks for Stop<'_> {
    fn stop(&self) -> bool {
        self.0.check().is_err()
    }
}

/// The solver for one number of groups, and how much it has been told.
pub struct Colouring<'a> {
    solver: Solver<Stop<'a>>,
    budget: &'a Budget,
    /// Witnesses of which no place sees two. They have the first colours.
    pinned: Vec<usize>,
    pub count: usize,
    /// For each witness, whether it has each colour that it may have.
    colours: Vec<Vec<Option<Lit>>>,
    facts: Vec<Lit>,
    clauses: usize,
}

impl<'a> Colouring<'a> {
    pub fn new(pinned: Vec<usize>, count: usize, budget: &'a Budget) -> Self {
        let solver = Solver::new(SolverOpts::default(), Stop(budget));
        Self { solver, budget, pinned, count, colours: Vec::new(), facts: Vec::new(), clauses: 0 }
    }

    fn variable(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    fn require(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.solver.add_clause_reuse(&mut clause.into_iter().collect());
    }

    /// Takes in what is new among the `witnesses`, `facts` and `clauses`. `together` gives the fact that two witnesses
    /// have one colour, if they may.
    pub fn catch_up(
        &mut self,
        witnesses: usize,
        facts: usize,
        together: impl Fn(usize, usize) -> Option<usize>,
        clauses: &[Vec<Term>],
    ) -> Result<(), Interrupted> {
        if self.pinned.len() > self.count {
            self.require([]);
            return Ok(());
        }
        self.budget.spend((witnesses.pow(2) - self.colours.len().pow(2)) * self.count / 2)?;
        while self.facts.len() < facts {
            let fact = self.variable();
            self.facts.push(fact);
        }
        let count = self.count;
        for new in self.colours.len()..witnesses {
            self.budget.check()?;
            let colour = |colour: usize| {
                let is_allowed = match self.pinned.get(colour) {
                    Some(&pin) => pin == new || together(pin, new).is_some(),
                    None => !self.pinned.contains(&new),
                };
                is_allowed.then(|| self.variable())
            };
            let own = (0..count).map(colour).collect_vec();
            self.require(own.iter().flatten().copied());
            for old in 0..new {
                let together = together(old, new).map(|fact| self.facts[fact]);
                for (colour, &mine) in own.iter().enumerate() {
                    let theirs = self.colours[old][colour];
                    if let Some((mine, theirs)) = mine.zip(theirs) {
                        self.require([!mine, !theirs].into_iter().chain(together));
                    }
                    for (one, other) in [(mine, theirs), (theirs, mine)] {
                        if let Some((together, one)) = together.zip(one) {
                            self.require([!together, !one].into_iter().chain(other));
                        }
                    }
                }
            }
            self.colours.push(own);
        }
        for clause in &clauses[self.clauses..] {
            self.budget.spend(0)?;
            let literal = |term: &Term| match *term {
                Term::Holds(fact) => self.facts[fact],
                Term::Fails(fact) => !self.facts[fact],
            };
            self.require(clause.iter().map(literal).collect_vec());
        }
        self.clauses = clauses.len();
        Ok(())
    }

    /// The witnesses of each colour, or `None` if there is no colouring.
    pub fn solve(&mut self) -> Result<Option<Vec<Vec<usize>>>, Interrupted> {
        match self.solver.solve_limited(&[]) {
            verdict if verdict == lbool::FALSE => Ok(None),
            verdict if verdict == lbool::TRUE => self.budget.check().map(|()| Some(self.groups())),
            _ => Err(Interrupted),
        }
    }

    /// Whether `fact` holds in the last colouring.
    pub fn holds(&self, fact: usize) -> bool {
        self.solver.value_lit(self.facts[fact]) == lbool::TRUE
    }

    fn groups(&self) -> Vec<Vec<usize>> {
        let mut groups = vec![Vec::new(); self.count];
        for (witness, colours) in self.colours.iter().enumerate() {
            let has = |colour: &Option<Lit>| {
                colour.is_some_and(|colour| self.solver.value_lit(colour) == lbool::TRUE)
            };
            groups[colours.iter().position(has).expect("each witness has a colour")].push(witness);
        }
        groups.retain(|group| !group.is_empty());
        groups
    }
}
