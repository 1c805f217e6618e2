package cleave.parallel;

import cleave.option.Option;
import cleave.option.Options;
import java.util.ArrayList;
import java.util.List;

/** A way to run in parallel, as {@code name=value} settings on top of CHECK timing. */
record Configuration(String name, String settings) {
  /** Every strategy and every mode, at 2 and at 8 threads. */
  static List<Configuration> all() {
    List<Configuration> all = new ArrayList<>();
    for (int threads : new int[] {2, 8}) {
      for (Configuration kind : kinds()) {
        all.add(
            new Configuration(kind.name + "/" + threads, kind.settings + " threads=" + threads));
      }
    }
    return all;
  }

  private static List<Configuration> kinds() {
    List<Configuration> kinds = new ArrayList<>();
    for (String strategy : Option.PARTITION_STRATEGY.choices()) {
      if (!strategy.startsWith("cl-")) {
        kinds.add(new Configuration(strategy, "partition-strategy=" + strategy));
      }
    }
    for (String strategy : List.of("heap-cube", "decision-scatter")) {
      String settings = "random-partitioning=true partition-strategy=" + strategy;
      kinds.add(new Configuration("random-" + strategy, settings));
    }
    for (String mode : List.of("scramble", "portfolio", "graduated", "hybrid", "auto", "tree")) {
      kinds.add(new Configuration(mode, "parallel-mode=" + mode));
    }
    for (String mode : List.of("graduated", "hybrid")) {
      kinds.add(new Configuration(mode + "-multijob", "multijob=true parallel-mode=" + mode));
    }
    for (String mode : List.of("auto", "tree", "hybrid")) {
      kinds.add(
          new Configuration(mode + "-deterministic", "deterministic=true parallel-mode=" + mode));
    }
    kinds.add(new Configuration("graduated-sharing", "share-lemmas=true parallel-mode=graduated"));
    return kinds;
  }

  Options options() {
    Options options = new Options().set(Option.PARTITION_WHEN, "climit");
    for (String setting : settings.split(" ", -1)) {
      int equals = setting.indexOf('=');
      options.set(setting.substring(0, equals), setting.substring(equals + 1));
    }
    return options;
  }
}
