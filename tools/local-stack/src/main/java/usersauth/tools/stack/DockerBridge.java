package usersauth.tools.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.util.concurrent.TimeUnit;
import usersauth.support.Json;
import usersauth.tools.support.Stop;
import usersauth.tools.support.TextFiles;

/** This machine's address on the default bridge of the Docker engine, which is where SAM puts its containers. */
public final class DockerBridge {
    private static final int PATIENCE_SECONDS = 20;

    private DockerBridge() {}

    /** Taken from the interface that the engine names: on its first start, an engine reports no gateway. */
    public static InetAddress address() throws IOException, InterruptedException {
        String name = inspect().child("Options").text("com.docker.network.bridge.name", "docker0");
        NetworkInterface bridge = NetworkInterface.getByName(name);
        Stop elsewhere = new Stop("the Docker engine's bridge " + name
                + " is not on this machine; with Docker Desktop, run up without --docker");
        if (bridge == null) {
            throw elsewhere;
        }
        return bridge.inetAddresses()
                .filter(Inet4Address.class::isInstance)
                .findFirst()
                .orElseThrow(() -> elsewhere);
    }

    private static Json inspect() throws InterruptedException {
        Stop noEngine = new Stop("no Docker engine answers `docker network inspect bridge`;"
                + " start one that you may use, or run up without --docker");
        try {
            Process docker = new ProcessBuilder("docker", "network", "inspect", "bridge", "--format", "{{json .}}")
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            if (!docker.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) || docker.exitValue() != 0) {
                docker.destroyForcibly();
                throw noEngine;
            }
            return TextFiles.json(new String(docker.getInputStream().readAllBytes(), UTF_8), "docker's answer");
        } catch (IOException notInstalled) {
            throw noEngine;
        }
    }
}
