package cleave.cluster;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.List;

/**
 * The packages of the JDK that Ignite reflects on. The launcher opens them if its command line
 * names a cluster, but it cannot know what a script or an embedding program will ask for.
 */
final class Internals {
  private static final List<String> PACKAGES =
      List.of("java.io", "java.lang", "java.lang.invoke", "java.nio", "java.util", "sun.nio.ch");

  private Internals() {}

  /**
   * Opens those that are still closed.
   *
   * @throws IllegalStateException if this JVM does not let it
   */
  static void open() {
    Module base = Object.class.getModule();
    Module own = Internals.class.getModule();
    for (String name : PACKAGES) {
      try {
        if (!base.isOpen(name, own)) {
          MethodType type = MethodType.methodType(void.class, String.class, Module.class);
          trustedLookup().findVirtual(Module.class, "implAddOpens", type).invoke(base, name, own);
        }
      } catch (Throwable e) {
        throw new IllegalStateException(
            "Ignite needs the JVM flag --add-opens=java.base/" + name + "=ALL-UNNAMED: " + e);
      }
    }
  }

  /** Read through {@code sun.misc.Unsafe}, without which Ignite does not run either. */
  private static MethodHandles.Lookup trustedLookup() throws ReflectiveOperationException {
    Class<?> type = Class.forName("sun.misc.Unsafe");
    Field instance = type.getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    Object unsafe = instance.get(null);
    Field lookup = MethodHandles.Lookup.class.getDeclaredField("IMPL_LOOKUP");
    Object base = type.getMethod("staticFieldBase", Field.class).invoke(unsafe, lookup);
    Object offset = type.getMethod("staticFieldOffset", Field.class).invoke(unsafe, lookup);
    return (MethodHandles.Lookup)
        type.getMethod("getObject", Object.class, long.class).invoke(unsafe, base, offset);
  }
}
