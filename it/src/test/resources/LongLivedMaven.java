import com.google.inject.AbstractModule;
import java.io.BufferedReader;
import java.io.File;
import java.io.FileReader;
import java.io.InputStreamReader;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import org.apache.maven.Maven;
import org.apache.maven.execution.DefaultMavenExecutionRequest;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenExecutionRequestPopulator;
import org.apache.maven.extension.internal.CoreExports;
import org.apache.maven.extension.internal.CoreExtensionEntry;
import org.apache.maven.settings.io.xpp3.SettingsXpp3Reader;
import org.codehaus.plexus.DefaultContainerConfiguration;
import org.codehaus.plexus.DefaultPlexusContainer;
import org.codehaus.plexus.PlexusConstants;
import org.codehaus.plexus.classworlds.ClassWorld;
import org.codehaus.plexus.classworlds.realm.ClassRealm;
import org.slf4j.ILoggerFactory;
import org.slf4j.LoggerFactory;

/**
 * Keeps one Maven, with its plugins loaded, for many builds, as mvnd and IDEs do. Each line of input is a NAME=value for
 * the environment, and starts a build that ends by running the program. The arguments are the local repository,
 * the cache and the settings.
 */
public class LongLivedMaven {
    @SuppressWarnings("unchecked")
    public static void main(String[] arguments) throws Exception {
        ClassWorld world = new ClassWorld("plexus.core", ClassLoader.getSystemClassLoader());
        ClassRealm core = world.getRealm("plexus.core");
        DefaultPlexusContainer container = new DefaultPlexusContainer(
                new DefaultContainerConfiguration()
                        .setClassWorld(world)
                        .setRealm(core)
                        .setClassPathScanning(PlexusConstants.SCANNING_INDEX)
                        .setAutoWiring(true)
                        .setJSR250Lifecycle(true),
                new AbstractModule() {
                    @Override
                    protected void configure() {
                        bind(ILoggerFactory.class).toInstance(LoggerFactory.getILoggerFactory());
                        bind(CoreExports.class).toInstance(new CoreExports(CoreExtensionEntry.discoverFrom(core)));
                    }
                });
        container.setLookupRealm(null);
        // Java has no way to change its environment. mvnd changes this map too.
        Field variables = System.getenv().getClass().getDeclaredField("m");
        variables.setAccessible(true);
        for (String line : new BufferedReader(new InputStreamReader(System.in)).lines().toList()) {
            String[] variable = line.split("=", 2);
            ((Map<String, String>) variables.get(System.getenv())).put(variable[0], variable[1]);
            MavenExecutionRequest request = new DefaultMavenExecutionRequest()
                    .setPom(new File("pom.xml").getAbsoluteFile())
                    .setStartTime(new java.util.Date())
                    .setSystemProperties(System.getProperties())
                    .setGoals(List.of("compile", "fpc:run"));
            request.getUserProperties().setProperty("fpc.cacheDirectory", arguments[1]);
            MavenExecutionRequestPopulator populator = container.lookup(MavenExecutionRequestPopulator.class);
            populator.populateFromSettings(request, new SettingsXpp3Reader().read(new FileReader(arguments[2])));
            populator.populateDefaults(request.setLocalRepositoryPath(arguments[0]).setOffline(true));
            for (Throwable failure : container.lookup(Maven.class).execute(request).getExceptions()) {
                throw new IllegalStateException(failure);
            }
        }
        System.out.println("Threads left: "
                + Thread.getAllStackTraces().keySet().stream()
                        .map(Thread::getName)
                        .filter(name -> name.startsWith("fpc-") || name.startsWith("pool-"))
                        .toList());
    }
}
