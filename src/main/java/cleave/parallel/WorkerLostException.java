package cleave.parallel;

import org.jspecify.annotations.Nullable;

/** A worker on another machine will not finish its job. That says nothing about the job. */
public final class WorkerLostException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public WorkerLostException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
