import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;

/** Runs the broker until it is killed. The argument is the URL of its broker.xml. */
public final class Artemis {
  public static void main(String[] args) throws Exception {
    new EmbeddedActiveMQ().setConfigResourcePath(args[0]).start();
    Thread.currentThread().join();
  }
}
