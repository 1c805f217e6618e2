package cleave.util;

import java.util.Arrays;

/** A growable list and stack of ints. */
public final class IntList {
  private int[] items;
  private int size;

  public IntList() {
    this(8);
  }

  public IntList(int capacity) {
    items = new int[capacity];
  }

  public static IntList of(int... values) {
    IntList list = new IntList(values.length);
    list.addAll(values);
    return list;
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int get(int index) {
    assert index < size;
    return items[index];
  }

  public void set(int index, int value) {
    assert index < size;
    items[index] = value;
  }

  public int last() {
    return items[size - 1];
  }

  public void add(int value) {
    if (size == items.length) {
      reserve(size + 1);
    }
    items[size++] = value;
  }

  public void addAll(int[] values) {
    append(values, values.length);
  }

  public void addAll(IntList other) {
    append(other.items, other.size);
  }

  public void insert(int index, int value) {
    add(value);
    System.arraycopy(items, index, items, index + 1, size - 1 - index);
    items[index] = value;
  }

  public int pop() {
    return items[--size];
  }

  public void clear() {
    size = 0;
  }

  /** Keeps the first {@code newSize} items. */
  public void truncate(int newSize) {
    assert newSize <= size;
    size = newSize;
  }

  /** Appends {@code filler} until there are at least {@code newSize} items. */
  public void padTo(int newSize, int filler) {
    if (newSize > size) {
      reserve(newSize);
      Arrays.fill(items, size, newSize, filler);
      size = newSize;
    }
  }

  /** Removes an item in constant time by moving the last one into its place. */
  public void swapRemove(int index) {
    items[index] = items[--size];
  }

  public boolean contains(int value) {
    for (int i = 0; i < size; i++) {
      if (items[i] == value) {
        return true;
      }
    }
    return false;
  }

  public void sort() {
    Arrays.sort(items, 0, size);
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }

  @Override
  public String toString() {
    return Arrays.toString(toArray());
  }

  private void append(int[] values, int count) {
    reserve(size + count);
    System.arraycopy(values, 0, items, size, count);
    size += count;
  }

  private void reserve(int capacity) {
    if (capacity > items.length) {
      items = Arrays.copyOf(items, Math.max(capacity, 2 * items.length));
    }
  }
}
