//! A recurrence of one's own on the engine: the cheapest order in which to multiply matrices.

use starcut_dp::{Choice, Chosen, Engine, Recurrence};
use starcut_polygon::{Budget, Interrupted};

/// Matrix `i` has `sizes[i]` rows and `sizes[i + 1]` columns.
struct MatrixChain {
    sizes: Vec<usize>,
}

impl Recurrence for MatrixChain {
    /// The product of the matrices from the first up to the second.
    type State = (usize, usize);
    type Label = String;

    fn bound(&mut self, (from, to): Self::State) -> usize {
        to - from - 1
    }

    fn choose(engine: &mut Engine<Self>, (from, to): Self::State, limit: usize) -> Chosen<Self> {
        if from + 1 == to {
            return Ok(Some(Choice { cost: 0, parts: Vec::new(), label: format!("take matrix {from}") }));
        }
        for middle in from + 1..to {
            let cost = [from, middle, to].iter().map(|&place| engine.recurrence.sizes[place]).product();
            let parts = vec![(from, middle), (middle, to)];
            if engine.fits(cost, &parts, limit)? {
                return Ok(Some(Choice {
                    cost,
                    parts,
                    label: format!("multiply {from}..{middle} by {middle}..{to}"),
                }));
            }
        }
        Ok(None)
    }
}

fn main() -> Result<(), Interrupted> {
    let mut engine = Engine::new(MatrixChain { sizes: vec![4, 1, 5, 2, 3] }, &Budget::unlimited());
    let cost = engine.least((0, 4), 1000)?;
    println!("{cost:?} multiplications: {:#?}", engine.labels((0, 4)));
    Ok(())
}
