package cleave.partition;

import cleave.engine.SearchView;
import cleave.util.IntList;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** Lines 3 to 6 of Algorithm 1, for any combination of source, selection and type. */
final class AtomStrategy extends Strategy {
  private final AtomSource source;
  private final Selection selection;
  private final PartitionType type;

  AtomStrategy(String name, AtomSource source, Selection selection, PartitionType type) {
    super(name);
    this.source = source;
    this.selection = selection;
    this.type = type;
  }

  @Override
  boolean makesCubes() {
    return type instanceof PartitionType.Cube;
  }

  @Override
  boolean split(
      SearchView view, Partitioning made, SplittableRandom random, BooleanSupplier mustStop) {
    int cubeSize = type.cubeSize(made);
    IntList literals = source.collect(view);
    if (literals.size() < cubeSize) {
      return false;
    }
    return type.makePartitions(selection.pick(cubeSize, literals, source, view, random), made);
  }
}
