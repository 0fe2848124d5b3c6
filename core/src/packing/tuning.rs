//! How the packer shares out work and search space. A technique's own constants live with it.

/// Up to this much search space, the solver is taken to run in a scan cycle: it keeps every piece
/// of work short, and does without the pattern stages.
pub const CONTROLLER_WORDS: usize = 8192;

/// The units that any piece costs before its technique begins.
pub const PIECE_COST: usize = 30;

/// The units after which a technique pauses, with this much search space.
pub fn piece(search_words: usize) -> usize {
    if search_words <= CONTROLLER_WORDS { 190 } else { 2000 }
}

/// How many sizes, evenly spread by rank, serve as units of the rounding bound.
pub const ROUNDING_UNITS: u8 = 16;
/// How many passes' worth of local search come before the first turn of each `Technique`.
pub const HEAD_STARTS: [u8; 5] = [0, 8, 16, 32, 32];
/// Local search does its best early, so its share of the work shrinks after every so many units,
/// down to this fraction.
pub const LOCAL_SEARCH_FADE: u64 = 1 << 22;
pub const LOCAL_SEARCH_WEIGHT: u64 = 8;
/// While the pattern LP and its dive are under way, it shrinks sooner and further.
pub const PREPARING_FADE: u64 = 1 << 19;
pub const PREPARING_WEIGHT: u64 = 16;
pub const ROUNDING_WEIGHT: u64 = 2;
/// The item search ends early or hardly at all, so its share shrinks likewise, and sooner.
pub const ITEM_SEARCH_FADE: u64 = 1 << 13;
pub const ITEM_SEARCH_WEIGHT: u64 = 8;
