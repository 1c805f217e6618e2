package cleave.theory.euf;

import java.util.Arrays;

/** A growing list of ints for each node. Slot 0 of a list holds its end; items start at 1. */
final class UseLists {
  private final int[] empty = {1};
  private int[][] lists = new int[0][];

  void addNode(int node) {
    if (node == lists.length) {
      lists = Arrays.copyOf(lists, 2 * node + 32);
    }
    lists[node] = empty;
  }

  int[] of(int node) {
    return lists[node];
  }

  void add(int node, int item) {
    int[] list = lists[node];
    int end = list[0];
    if (end == list.length) {
      list = Arrays.copyOf(list, 2 * end + 1);
      lists[node] = list;
    }
    list[end] = item;
    list[0] = end + 1;
  }
}
