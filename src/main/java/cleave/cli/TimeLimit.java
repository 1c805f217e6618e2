package cleave.cli;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import cleave.option.Option;
import cleave.option.Options;
import cleave.shell.Interpreter;
import java.io.Closeable;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds the whole run to {@code tlimit}, set by a flag or by the script. When the time is up it
 * stops the interpreter, so that a running query answers and statistics are printed; if that takes
 * too long it ends the process itself.
 */
final class TimeLimit implements Runnable, Consumer<Option> {
  private static final long GRACE_MILLIS = 100;

  /** Longer than a JVM takes to start. */
  private static final long START_UP_MILLIS = 1000;

  private final long createdNanos = System.nanoTime();
  private final Invocation invocation;
  private final Interpreter interpreter;
  private final Closeable input;
  private final StandardOutput output;
  private volatile long limitMillis;
  private volatile boolean expired;
  private @Nullable Thread watchdog;

  TimeLimit(
      Invocation invocation, Interpreter interpreter, Closeable input, StandardOutput output) {
    this.invocation = invocation;
    this.interpreter = interpreter;
    this.input = input;
    this.output = output;
  }

  void enforce() {
    invocation.options().watch(this);
    accept(Option.TLIMIT);
  }

  /** The exit code of a run that ended by itself with {@code code}. */
  ExitCode exitCode(ExitCode code) {
    if (!expired) {
      return code;
    }
    return invocation.hasZ3TimeLimit() ? ExitCode.SUCCESS : ExitCode.TIME_LIMIT;
  }

  @Override
  public void accept(Option changed) {
    Options options = invocation.options();
    if (changed != Option.TLIMIT || !options.isSet(changed)) {
      return;
    }
    limitMillis = options.number(Option.TLIMIT);
    if (watchdog == null) {
      watchdog = new Thread(this, "cleave-tlimit");
      watchdog.setDaemon(true);
      watchdog.start();
    }
    LockSupport.unpark(watchdog);
  }

  @Override
  public void run() {
    // Asking for the JVM's age is slow, so only a run that comes near its limit does it.
    awaitLimitFrom(createdNanos - MILLISECONDS.toNanos(START_UP_MILLIS));
    long uptime = ManagementFactory.getRuntimeMXBean().getUptime();
    awaitLimitFrom(System.nanoTime() - MILLISECONDS.toNanos(uptime));
    expired = true;
    if (invocation.hasZ3TimeLimit()) {
      output.finishWith("timeout");
    } else {
      System.err.println("cleave: time limit reached");
    }
    try {
      interpreter.stop();
      input.close();
      Thread.sleep(GRACE_MILLIS);
    } catch (IOException | InterruptedException e) {
      System.err.println("cleave: " + e);
    } finally {
      Runtime.getRuntime().halt(exitCode(ExitCode.TIME_LIMIT).number());
    }
  }

  private void awaitLimitFrom(long startNanos) {
    while (true) {
      long limit = limitMillis;
      long left = MILLISECONDS.toNanos(limit) - (System.nanoTime() - startNanos);
      if (limit == 0) {
        LockSupport.park();
      } else if (left > 0) {
        LockSupport.parkNanos(left);
      } else {
        return;
      }
    }
  }
}
