package org.roundmc.internal.cli;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.console.FaultException;

/**
 * Catches SIGTERM, SIGINT and SIGHUP. Java's only means is {@code sun.misc.Signal}, which is
 * reached by reflection because javac's warning about it cannot be turned off.
 */
final class Signals implements InvocationHandler {
  private final Consumer<String> listener;
  private final Map<Object, Object> formerHandlers = new HashMap<>();
  private final Method handle;

  /** From now on, gives the listener the name of each signal, such as SIGTERM. */
  Signals(Consumer<String> listener) {
    this.listener = listener;
    try {
      Class<?> signalType = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      handle = signalType.getMethod("handle", signalType, handlerType);
      Object handler =
          Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {handlerType}, this);
      for (String name : List.of("TERM", "INT", "HUP")) {
        Object signal = signalType.getConstructor(String.class).newInstance(name);
        formerHandlers.put(signal, handle.invoke(null, signal, handler));
      }
    } catch (ReflectiveOperationException e) {
      throw new FaultException("this JVM does not let roundmc handle signals; is -Xrs set?", e);
    }
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments)
      throws ReflectiveOperationException {
    if (method.getDeclaringClass() == Object.class) {
      return method.invoke(this, arguments);
    }
    listener.accept(arguments[0].toString());
    return null;
  }

  void restore() {
    try {
      for (Map.Entry<Object, Object> former : formerHandlers.entrySet()) {
        handle.invoke(null, former.getKey(), former.getValue());
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
