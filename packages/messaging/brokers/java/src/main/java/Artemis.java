import java.util.Set;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager3;

/** Runs the broker until it is killed. The argument is the URL of its broker.xml. */
public final class Artemis {
  public static void main(String[] args) throws Exception {
    new EmbeddedActiveMQ().setConfigResourcePath(args[0]).setSecurityManager(new AllButForbidden()).start();
    Thread.currentThread().join();
  }

  /** Lets anyone do anything, except at the addresses under `forbidden/`. */
  private static final class AllButForbidden implements ActiveMQSecurityManager3 {
    private static final String USER = "anyone";

    @Override
    public String validateUser(String user, String password, RemotingConnection connection) {
      return USER;
    }

    @Override
    public String validateUserAndRole(
        String user, String password, Set<Role> roles, CheckType check, String address, RemotingConnection connection) {
      return address.contains("forbidden/") ? null : USER;
    }

    @Override
    public boolean validateUser(String user, String password) {
      return true;
    }

    @Override
    public boolean validateUserAndRole(String user, String password, Set<Role> roles, CheckType check) {
      throw new UnsupportedOperationException("The broker calls the method that names the address.");
    }
  }
}
