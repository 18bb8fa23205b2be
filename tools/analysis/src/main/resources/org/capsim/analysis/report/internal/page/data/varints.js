// Reads what Varints.java wrote. It multiplies, because JavaScript shifts only 32 bits.

class Varints {
  constructor(bytes) {
    this.bytes = bytes;
    this.at = 0;
  }

  static fromBase64(text) {
    const binary = atob(text);
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    return new Varints(bytes);
  }

  hasMore() {
    return this.at < this.bytes.length;
  }

  next() {
    let value = 0;
    for (let weight = 1; ; weight *= 128) {
      const byte = this.bytes[this.at++];
      value += (byte & 127) * weight;
      if (!(byte & 128)) return value;
    }
  }

  nextSigned() {
    const value = this.next();
    return value % 2 ? -(value + 1) / 2 : value / 2;
  }

  /** Skips some bytes, and returns a reader of those alone. */
  part(size) {
    return new Varints(this.bytes.subarray(this.at, (this.at += size)));
  }
}
