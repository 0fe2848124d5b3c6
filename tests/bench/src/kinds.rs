//! The instances that several parts are measured on.

use pds_test_support::generate::Durations::{Between, Cluster, HeavyTail, Products};
use pds_test_support::generate::{Durations, loose, poised, with_late_machines};
use pds_test_support::{Instance, Rng, seeded};

use crate::makespan;

#[derive(Clone, Copy)]
enum Shape {
    /// 6 to 30 jobs a machine on 2 to 32 machines; every other due date is poised.
    Ordinary,
    /// The same, with up to as many machines again that come free at or after the due date.
    Late,
    /// 2 or 3 jobs a machine before a poised due date, on 4 to 32 machines.
    Tight,
    /// Up to `most_each` jobs a machine on 5 to 100 machines that start together, with the due date
    /// `under` ticks under the best makespan.
    Makespan { most_each: usize, under: i64 },
}

#[derive(Clone, Copy)]
pub struct Kind {
    pub name: &'static str,
    durations: Durations,
    shape: Shape,
}

const fn kind(name: &'static str, durations: Durations, shape: Shape) -> Kind {
    Kind { name, durations, shape }
}

const fn makespan(most_each: usize, under: i64) -> Shape {
    Shape::Makespan { most_each, under }
}

const KINDS: [Kind; 17] = [
    kind("durations 1-100", Between(1, 100), Shape::Ordinary),
    kind("durations 1,000-600,000", Between(1000, 600_000), Shape::Ordinary),
    kind("narrow, 90-110", Between(90, 110), Shape::Ordinary),
    kind("2-5 products", Products(100_000), Shape::Ordinary),
    kind("heavy tail", HeavyTail(100_000), Shape::Ordinary),
    kind("late machines, 1-100", Between(1, 100), Shape::Late),
    kind("late machines, 1,000-600,000", Between(1000, 600_000), Shape::Late),
    kind("tight, 1-100", Between(1, 100), Shape::Tight),
    kind("tight, 1-1,000", Between(1, 1000), Shape::Tight),
    kind("2-3 a machine, 1-100, at makespan", Between(1, 100), makespan(3, 0)),
    kind("2-3 a machine, 1-100, under makespan", Between(1, 100), makespan(3, 1)),
    kind("2-3 a machine, 200-1,000, at makespan", Between(200, 1000), makespan(3, 0)),
    kind("2-3 a machine, 200-1,000, under makespan", Between(200, 1000), makespan(3, 1)),
    kind("cluster, at makespan", Cluster(1000), makespan(6, 0)),
    kind("cluster, under makespan", Cluster(1000), makespan(6, 1)),
    kind("heavy tail, at makespan", HeavyTail(100_000), makespan(10, 0)),
    kind("heavy tail, under makespan", HeavyTail(100_000), makespan(10, 1)),
];

/// The kinds whose name contains one of `parts`; all of them if there is none.
pub fn named(parts: &[&str]) -> Vec<Kind> {
    let wanted = |kind: &Kind| parts.is_empty() || parts.iter().any(|p| kind.name.contains(p));
    let kinds: Vec<Kind> = KINDS.into_iter().filter(wanted).collect();
    assert!(!kinds.is_empty(), "the kinds are {:?}", KINDS.map(|kind| kind.name));
    kinds
}

impl Kind {
    pub fn instances(self, count: usize) -> impl Iterator<Item = Instance> {
        self.without_due_dates(count).map(move |mut instance| {
            if let Shape::Makespan { under, .. } = self.shape {
                instance.due_date = makespan::best(instance.clone()) - under;
            }
            instance
        })
    }

    /// The same jobs and machines, without the search for a makespan.
    pub fn without_due_dates(self, count: usize) -> impl Iterator<Item = Instance> {
        let mut rng = seeded(self.name);
        (0..count).map(move |index| self.draw(&mut rng, index % 2 == 0))
    }

    /// `None` for a kind that differs from another only in its due date.
    pub fn name_without_due_date(self) -> Option<String> {
        match self.shape {
            Shape::Makespan { .. } => {
                self.name.strip_suffix(", at makespan").map(|name| format!("makespan: {name}"))
            }
            _ => Some(self.name.into()),
        }
    }

    fn draw(self, rng: &mut Rng, poise: bool) -> Instance {
        match self.shape {
            Shape::Ordinary => {
                let machines = 1 << rng.u8(1..=5);
                let jobs = rng.usize(6 * machines..=30 * machines);
                ordinary(rng, self.durations, jobs, machines, poise)
            }
            Shape::Late => {
                let instance = Self { shape: Shape::Ordinary, ..self }.draw(rng, poise);
                let late = rng.usize(1..=instance.machines());
                with_late_machines(rng, instance, late)
            }
            Shape::Tight => {
                let (machines, levels) = (rng.usize(4..=32), rng.usize(0..=2));
                let jobs = rng.usize(2 * machines..=3 * machines) + levels * machines;
                let durations = self.durations.draw(rng, jobs);
                poised(rng, durations, machines, levels)
            }
            Shape::Makespan { most_each, .. } => {
                let (machines, durations) = self.without_a_decisive_job(rng, most_each);
                Instance::new(&durations, &vec![0; machines], 0)
            }
        }
    }

    /// A machine count and durations. Any job longer than the mean load, which would settle the
    /// makespan alone, is drawn again.
    fn without_a_decisive_job(self, rng: &mut Rng, most_each: usize) -> (usize, Vec<i64>) {
        let machines = [5, 10, 20, 40, 70, 100][rng.usize(..6)];
        let jobs = rng.usize(2 * machines..=most_each * machines);
        let mut durations = self.durations.draw(rng, jobs);
        loop {
            let load = durations.iter().sum::<i64>() / machines as i64;
            match durations.iter_mut().find(|duration| **duration > load) {
                Some(duration) => *duration = self.durations.draw(rng, 1)[0],
                None => return (machines, durations),
            }
        }
    }
}

/// An instance with a loose due date, or one poised after at least four jobs a machine.
pub fn ordinary(
    rng: &mut Rng,
    durations: Durations,
    jobs: usize,
    machines: usize,
    poise: bool,
) -> Instance {
    let durations = durations.draw(rng, jobs);
    if poise {
        let levels = rng.usize(..=(jobs / machines).saturating_sub(4));
        poised(rng, durations, machines, levels)
    } else {
        loose(rng, durations, machines)
    }
}

/// Two to eight products before a poised due date: up to 100,000 jobs on 2 to 1,000 machines.
pub fn batch(rng: &mut Rng) -> Instance {
    let shapes = [(2, 5000), (4, 100), (8, 250), (16, 60), (16, 500), (200, 10), (1000, 100)];
    let ((machines, each), count) = (shapes[rng.usize(..shapes.len())], rng.usize(2..=8));
    let range = [Between(100, 500), Between(5000, 120_000)][rng.usize(..2)];
    let durations = range.draw_products(rng, count, machines * each);
    let levels = rng.usize(..=each / 2);
    poised(rng, durations, machines, levels)
}

/// The first date with room for the total work, and for the longest job.
pub fn least_due_date(instance: &Instance) -> i64 {
    let mut starts = instance.machine_starts.clone();
    starts.sort_unstable();
    let mut total: i64 = instance.durations.iter().sum();
    let levels = starts.iter().zip(1..).map(|(start, machines)| {
        total += start;
        (total + machines - 1) / machines
    });
    levels.min().unwrap().max(starts[0] + instance.durations.iter().max().unwrap())
}

/// Doubles the machines, with new ones that come free with the last that is of any use.
pub fn add_spare_machines(instance: &mut Instance) {
    let starts = instance.machine_starts.iter().copied();
    let last = starts.filter(|&start| start < instance.due_date).max().unwrap();
    instance.machine_starts.resize(2 * instance.machines(), last);
}
