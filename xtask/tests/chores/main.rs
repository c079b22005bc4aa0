//! The chores, and the rules of the workspace.

mod imports;
mod verify;
