package dev.fpcmaven.maven.repository;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.upstream.Network;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.codehaus.plexus.PlexusContainer;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.repository.AuthenticationContext;
import org.eclipse.aether.repository.Proxy;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.spi.connector.transport.GetTask;
import org.eclipse.aether.spi.connector.transport.TransportListener;
import org.eclipse.aether.spi.connector.transport.Transporter;
import org.eclipse.aether.spi.connector.transport.TransporterProvider;
import org.eclipse.aether.transfer.TransferCancelledException;
import org.jspecify.annotations.Nullable;

/** Downloads through Maven's own transport, with its proxies, certificates and time limits. */
public record MavenNetwork(RepositorySystemSession session, PlexusContainer container) implements Network {
    @Override
    public boolean isOffline() {
        return session.isOffline();
    }

    @Override
    public void download(String url, Path file, long limit) throws IOException {
        int slash = url.lastIndexOf('/') + 1;
        if (!url.matches("(?i)(https?|file):[^?#]*[^?#/]")) {
            throw new BuildException(
                    "'" + url
                            + "' cannot be downloaded. Give the http, https or file URL of the archive itself, without a query.");
        }
        try (Transporter transporter =
                container.lookup(TransporterProvider.class).newTransporter(session, at(url.substring(0, slash)))) {
            transporter.get(new GetTask(new URI(url.substring(slash).replace(" ", "%20")))
                    .setDataFile(file.toFile())
                    .setListener(new TransportListener() {
                        private long size;

                        @Override
                        public void transportProgressed(ByteBuffer data) throws TransferCancelledException {
                            size += data.remaining();
                            if (size > limit) {
                                throw new TransferCancelledException(
                                        "it is larger than the limit of " + (limit >> 20) + " MB");
                            }
                        }
                    }));
        } catch (Exception e) {
            throw new BuildException(url + " could not be downloaded: " + e.getMessage(), e);
        }
    }

    @Override
    public Optional<String> proxyFor(String url) {
        RemoteRepository place = at(url);
        Proxy proxy = place.getProxy();
        if (proxy == null || !url.matches("(?i)https?:.*")) {
            return Optional.empty();
        }
        try (AuthenticationContext login = AuthenticationContext.forProxy(session, place)) {
            String user = login == null
                    ? ""
                    : encoded(login.get(AuthenticationContext.USERNAME)) + ":"
                            + encoded(login.get(AuthenticationContext.PASSWORD)) + "@";
            return Optional.of("http://" + user + proxy.getHost() + ":" + proxy.getPort());
        }
    }

    /** No mirror applies, since it is no Maven repository. */
    private RemoteRepository at(String url) {
        RemoteRepository.Builder place = new RemoteRepository.Builder("upstream", "default", url);
        return place.setProxy(session.getProxySelector().getProxy(place.build()))
                .build();
    }

    private static String encoded(@Nullable String text) {
        return URLEncoder.encode(Objects.requireNonNullElse(text, ""), UTF_8).replace("+", "%20");
    }
}
