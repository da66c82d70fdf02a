// The part of a draft that the server does not have yet, kept in this browser.
// Each tab writes a record of its own, under a name that only this user's pages know.
export class LocalCopy {
  constructor(name) {
    this.prefix = `draft:${name}:`;
    this.key = `${this.prefix}${Date.now()}-${Math.random()}`;
    this.inherited = [];
  }

  // The records of other tabs, newest first. They are removed once this tab has stored its own.
  inherit() {
    try {
      this.inherited = Object.keys(localStorage).filter((key) => key.startsWith(this.prefix));
      const records = this.inherited.map((key) => JSON.parse(localStorage.getItem(key)));
      return records.sort((a, b) => b.time - a.time);
    } catch {
      this.inherited = [];
      return [];
    }
  }

  // False where the browser's storage is full or switched off.
  store(edits, aside) {
    try {
      if (edits.size || aside.length) {
        localStorage.setItem(this.key, JSON.stringify({ time: Date.now(), edits: [...edits], aside }));
      } else {
        localStorage.removeItem(this.key);
      }
      for (const key of this.inherited.splice(0)) localStorage.removeItem(key);
      return true;
    } catch {
      return false;
    }
  }
}
