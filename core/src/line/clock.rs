//! Working time: a clock for each machine that stands still during its breaks.
//!
//! The breaks of all machines are taken out of clock time first, and a machine's own out of what is
//! left. So each break is stored once, and a conversion is two binary searches.

use core::hint::select_unpredictable;
use core::ops::Range;

use bytemuck::cast_slice_mut;

use super::input::Break;
use crate::tools::{heap, radix};

/// The breaks in groups: those of all machines, then each machine's own. A group is in order, and
/// its breaks do not overlap.
pub struct Clock<'a> {
    /// The working time at which each break falls.
    pub stops: &'a mut [i64],
    /// When it ends.
    pub resumes: &'a mut [i64],
    /// Where each group ends.
    pub group_ends: &'a mut [u32],
}

const COMMON: usize = 0;
/// A host does this many searches side by side in little more than the time of one.
const BATCH: usize = 8;

impl Clock<'_> {
    /// Sorts the breaks in. None begins before `earliest`.
    pub fn set(&mut self, breaks: &[Break], earliest: i64) {
        let group_of = |pause: &Break| (pause.machine - Break::ALL_MACHINES) as usize;
        self.group_ends.fill(0);
        for pause in breaks {
            self.group_ends[group_of(pause)] += 1;
        }
        radix::accumulate(self.group_ends);
        for pause in breaks {
            let place = &mut self.group_ends[group_of(pause)];
            self.stops[*place as usize] = pause.begin - earliest;
            self.resumes[*place as usize] = pause.end - earliest;
            *place += 1;
        }
        for group in 0..self.group_ends.len() {
            // Sorting the begins apart from the ends leaves the same times covered.
            let places = self.places(group);
            heapsort(&mut self.stops[places.clone()]);
            heapsort(&mut self.resumes[places.clone()]);
            let (mut resumed, mut paused) = (i64::MIN, 0);
            for place in places {
                let read = |time: i64| match group {
                    COMMON => earliest + time,
                    _ => self.without(COMMON, earliest + time),
                };
                let (begin, end) =
                    (read(self.stops[place]).max(resumed), read(self.resumes[place]));
                (self.stops[place], self.resumes[place]) = (begin - paused, end);
                (resumed, paused) = (end, paused + (end - begin));
            }
        }
    }

    fn places(&self, group: usize) -> Range<usize> {
        let begin = if group == COMMON { 0 } else { self.group_ends[group - 1] };
        begin as usize..self.group_ends[group] as usize
    }

    fn group(&self, group: usize) -> (&[i64], &[i64]) {
        let places = self.places(group);
        (&self.stops[places.clone()], &self.resumes[places])
    }

    /// `time` less the breaks of a group up to then.
    fn without(&self, group: usize, time: i64) -> i64 {
        let (stops, resumes) = self.group(group);
        let [(passed, work)] = carry_over([time], resumes, stops);
        stops.get(passed).map_or(work, |&stop| work.min(stop))
    }

    /// The last time for which [`Self::without`] gives `work`.
    fn with(&self, group: usize, work: i64) -> i64 {
        let (stops, resumes) = self.group(group);
        carry_over([work], stops, resumes)[0].1
    }

    /// Whether some machine has a break that the others have not.
    pub fn differs(&self) -> bool {
        self.places(COMMON).len() < self.stops.len()
    }

    /// A machine's working time at a clock time.
    pub fn work(&self, machine: usize, time: i64) -> i64 {
        self.without(1 + machine, self.without(COMMON, time))
    }

    /// The clock time at which a job starts at this working time: after any break that falls there.
    pub fn start(&self, machine: usize, work: i64) -> i64 {
        self.with(COMMON, self.with(1 + machine, work))
    }

    /// [`Self::start`] for many jobs, in place.
    pub fn starts(&self, machines: &[u32], times: &mut [i64]) {
        // A controller gains nothing by batches.
        if cfg!(target_os = "none") {
            for (time, &machine) in times.iter_mut().zip(machines) {
                *time = self.start(machine as usize, *time);
            }
            return;
        }
        if self.differs() {
            for (time, &machine) in times.iter_mut().zip(machines) {
                *time = self.with(1 + machine as usize, *time);
            }
        }
        let (stops, resumes) = self.group(COMMON);
        let (batches, rest) = times.as_chunks_mut::<BATCH>();
        for batch in batches {
            *batch = carry_over(*batch, stops, resumes).map(|(_, time)| time);
        }
        for time in rest {
            *time = self.with(COMMON, *time);
        }
    }

    /// The clock time at which this much work is done: before any break that falls there.
    pub fn done_at(&self, machine: usize, work: i64) -> i64 {
        self.start(machine, work - 1) + 1
    }

    /// The clock time at which a job ends that starts at this working time.
    pub fn end(&self, machine: usize, work: i64, duration: i64) -> i64 {
        if duration == 0 {
            self.start(machine, work)
        } else {
            self.done_at(machine, work + duration)
        }
    }
}

/// For each time: how many of the marks `from` it has passed, and the time that lies as far past
/// the last one's twin in `to`.
#[cfg_attr(target_os = "none", inline(never))] // Saves flash.
fn carry_over<const N: usize>(times: [i64; N], from: &[i64], to: &[i64]) -> [(usize, i64); N] {
    // The last mark that a time has passed, if any, is among the `span` from its `last` on.
    let (mut last, mut span) = ([0; N], from.len());
    while span > 1 {
        let half = span / 2;
        for (last, time) in last.iter_mut().zip(times) {
            *last = select_unpredictable(from[*last + half] <= time, *last + half, *last);
        }
        span -= half;
    }
    core::array::from_fn(|index| match (times[index], last[index]) {
        (time, last) if from.get(last).is_some_and(|&mark| mark <= time) => {
            (last + 1, to[last] + (time - from[last]))
        }
        (time, _) => (0, time),
    })
}

/// Sorts times that are not negative, with no scratch.
fn heapsort(times: &mut [i64]) {
    let words = cast_slice_mut(times);
    for parent in (0..words.len() / 2).rev() {
        heap::sift_down(words, parent);
    }
    for last in (1..words.len()).rev() {
        words.swap(0, last);
        heap::sift_down(&mut words[..last], 0);
    }
}
