package dev.petrol.parsing.registry;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Holds an accessor for each exported class that has members for the library's use alone.
 *
 * <p>Java has no visibility between package-private and public. So the exported class registers an
 * accessor in its static initializer, and a facade in an internal package retrieves it, as with the
 * JDK's {@code SharedSecrets}. An accessor's interface takes the exported types as type parameters,
 * which keeps the packages acyclic. A facade stores its accessor in a static final field, so that
 * the JIT compiler can inline the calls.
 */
public final class AccessorRegistry {
  private static final Map<Class<?>, Object> ACCESSORS = new ConcurrentHashMap<>();

  private AccessorRegistry() {}

  /**
   * Registers the accessor of {@code owner}. Call it from the static initializer of {@code owner}.
   *
   * @throws IllegalStateException if {@code owner} already has an accessor
   */
  public static <T> void registerAccessor(Class<?> owner, T accessor) {
    if (ACCESSORS.putIfAbsent(owner, accessor) != null) {
      throw new IllegalStateException("an accessor is already registered for " + owner.getName());
    }
  }

  /**
   * Initializes {@code owner} and returns its accessor. {@code T} must be the registered type.
   *
   * @throws IllegalStateException if {@code owner} registers no accessor
   */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public static <T> T getAccessor(Class<?> owner) {
    try {
      Class.forName(owner.getName(), true, owner.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("cannot initialize " + owner.getName(), e);
    }
    Object accessor = ACCESSORS.get(owner);
    if (accessor == null) {
      throw new IllegalStateException("no accessor is registered for " + owner.getName());
    }
    return (T) accessor;
  }
}
