//! Every terminal of one editor, and the stacks of tabs that they form.

use std::{
    cell::RefCell,
    collections::{BTreeMap, HashMap},
    rc::Rc,
};

use super::{
    Id, Terminal,
    geometry::{Dragged, Edge},
    namesakes,
    tab_bar::{self, Tab},
};

pub type Shared = Rc<RefCell<Terminal>>;

/// An edge of the editor, on one tab page or, without one, on all.
pub type StackId = (Edge, Option<u32>);

#[derive(Default)]
pub struct Registry {
    terminals: BTreeMap<Id, Shared>,
    /// The terminals that share each tid, oldest first. A lookup finds the newest.
    by_tid: HashMap<String, Vec<Id>>,
    /// Each in order of creation, so that tabs keep their places.
    stacks: HashMap<StackId, BTreeMap<Id, Shared>>,
    stack_ids: HashMap<Id, StackId>,
    /// The sizes to which the user has dragged the stacks. The tabs of a stack share one window.
    dragged: Dragged,
}

impl Registry {
    pub fn add(&mut self, shared: &Shared) {
        let terminal = shared.borrow();
        if self.terminals.insert(terminal.id, shared.clone()).is_none() {
            let owners = self.by_tid.entry(terminal.tid.clone()).or_default();
            owners.push(terminal.id);
            let name = terminal.name.clone();
            drop(terminal);
            self.qualify(&name);
        }
    }

    pub fn remove(&mut self, id: Id) {
        self.stack(id, None);
        let Some(shared) = self.terminals.remove(&id) else {
            return;
        };
        shared.borrow_mut().qualifier = None;
        self.qualify(&shared.borrow().name);
        let tid = &shared.borrow().tid;
        if let Some(owners) = self.by_tid.get_mut(tid) {
            owners.retain(|&owner| owner != id);
            if owners.is_empty() {
                self.by_tid.remove(tid);
            }
        }
    }

    /// Gives a terminal `name`, or a numbered form of it that no other has, and returns that.
    pub fn rename(&self, shared: &Shared, name: &[u8]) -> Vec<u8> {
        let name = self.unique_name(name, Some(shared.borrow().id));
        let old = std::mem::replace(&mut shared.borrow_mut().name, name.clone());
        self.qualify(&old);
        self.qualify(&name);
        name
    }

    /// Brings the qualifiers of all terminals called `name` up to date.
    fn qualify(&self, name: &[u8]) {
        let alike = (self.terminals.values()).filter(|other| other.borrow().name == name);
        let mut alike: Vec<_> = alike.map(|other| other.borrow_mut()).collect();
        let directories: Vec<_> = alike.iter().map(|it| it.directory.as_path()).collect();
        let mut endings = namesakes::endings(&directories).into_iter().flatten();
        for terminal in &mut alike {
            terminal.qualifier = endings.next();
        }
    }

    pub fn find(&self, tid: &str) -> Option<Id> {
        self.by_tid.get(tid)?.last().copied()
    }

    /// The ids of all terminals, oldest first.
    pub fn ids(&self) -> Vec<Id> {
        self.terminals.keys().copied().collect()
    }

    /// `name`, or the first of `name-2`, `name-3`… that no terminal but `except` has.
    pub fn unique_name(&self, name: &[u8], except: Option<Id>) -> Vec<u8> {
        let others = || self.terminals.iter().filter(|(id, _)| Some(**id) != except);
        let (mut candidate, mut number) = (name.to_vec(), 1);
        while others().any(|(_, other)| other.borrow().name == candidate) {
            number += 1;
            candidate = [name, format!("-{number}").as_bytes()].concat();
        }
        candidate
    }

    /// Makes a terminal a tab of the stack `new`, and of no other.
    pub fn stack(&mut self, id: Id, new: Option<StackId>) {
        if let Some(old) = self.stack_ids.remove(&id) {
            self.stacks.entry(old).or_default().remove(&id);
            self.stacks.retain(|_, stack| !stack.is_empty());
        }
        if let (Some(new), Some(shared)) = (new, self.terminals.get(&id)) {
            self.stack_ids.insert(id, new);
            let stack = self.stacks.entry(new).or_default();
            stack.insert(id, shared.clone());
        }
    }

    fn stack_of(&self, id: Id) -> Option<&BTreeMap<Id, Shared>> {
        self.stacks.get(self.stack_ids.get(&id)?)
    }

    /// The tab `steps` to the right of `id`, wrapping around at the ends.
    pub fn cycle(&self, id: Id, steps: i64) -> Option<Id> {
        let stack = self.stack_of(id)?;
        let steps = steps.rem_euclid(stack.len() as i64) as usize;
        let round = stack.range(id..).chain(stack.range(..id));
        round.map(|(&id, _)| id).nth(steps)
    }

    /// The tab that takes the place of `id` when that closes.
    pub fn successor(&self, id: Id) -> Option<Id> {
        let stack = self.stack_of(id)?;
        let mut others = stack.range(id + 1..).chain(stack.range(..id).rev());
        others.next().map(|(&id, _)| id)
    }

    /// Calls `visit` with the dragged sizes that apply to a terminal: its stack's, or else its own.
    pub fn with_dragged<T>(&mut self, id: Id, visit: impl FnOnce(&mut Dragged) -> T) -> T {
        match self.terminals.get(&id) {
            Some(alone) if self.stack_of(id).is_none() => visit(&mut alone.borrow_mut().dragged),
            _ => visit(&mut self.dragged),
        }
    }

    /// The 'winbar' of a window of `width` cells that shows `active`.
    pub fn tab_bar(&self, active: Id, width: usize) -> String {
        let (Some(shared), stack) = (self.terminals.get(&active), self.stack_of(active)) else {
            return String::new();
        };
        let tab = |(_, shared): (_, &Shared)| Tab::of(&shared.borrow());
        let before = stack.into_iter().flat_map(|it| it.range(..active).rev());
        let after = stack.into_iter().flat_map(|it| it.range(active + 1..));
        let active = Tab::of(&shared.borrow());
        tab_bar::render(before.map(tab), active, after.map(tab), width)
    }
}

#[cfg(test)]
mod tests {
    use super::{super::identity::Identity, *};

    fn filled<const N: usize>(names: [&str; N]) -> (Registry, [Id; N]) {
        let mut registry = Registry::default();
        let ids = names.map(|name| {
            let terminal = Terminal::new(&Identity::default(), name.into());
            let id = terminal.id;
            registry.add(&Rc::new(RefCell::new(terminal)));
            registry.stack(id, Some((Edge::Bottom, None)));
            id
        });
        (registry, ids)
    }

    #[test]
    fn a_tid_finds_the_newest_terminal_that_is_left() {
        let (mut registry, [a, b, c]) = filled(["a", "b", "c"]);
        let tid = Identity::default().tid();
        registry.remove(a);
        assert_eq!((registry.find(&tid), registry.ids()), (Some(c), vec![b, c]));
        registry.remove(c);
        assert_eq!(registry.find(&tid), Some(b));
        registry.remove(b);
        assert!(registry.by_tid.is_empty() && registry.stack_of(b).is_none());
    }

    #[test]
    fn tabs_cycle_within_their_own_stack() {
        let (mut registry, [a, b, c]) = filled(["a", "b", "c"]);
        let from_a = [1, -1, 3, 5].map(|steps| registry.cycle(a, steps).unwrap());
        assert_eq!(from_a, [b, c, a, c]);
        registry.stack(b, Some((Edge::Bottom, Some(2))));
        assert_eq!(registry.cycle(b, 1), Some(b));
        registry.stack(b, Some((Edge::Left, None)));
        assert_eq!(registry.cycle(a, 1), Some(c));
        let successors = [a, b, c].map(|id| registry.successor(id));
        assert_eq!(successors, [Some(c), None, Some(a)]);
    }

    #[test]
    fn a_taken_name_gets_the_first_free_number() {
        let (registry, [x, ..]) = filled(["x", "x-2", "x-4"]);
        assert_eq!(registry.unique_name(b"x", None), b"x-3");
        assert_eq!(registry.unique_name(b"x", Some(x)), b"x");
    }
}
