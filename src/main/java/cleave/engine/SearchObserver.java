package cleave.engine;

/** Watches a search, as the paper's Algorithm 1 does. */
public interface SearchObserver {
  /** Called after each decision; true stops the search. */
  boolean afterDecision(SearchView view);
}
