package usersauth.tools.support;

import java.nio.file.Path;

/**
 * Where things are; the launcher says. In a release the two are the same folder.
 *
 * @param root the checkout, which also holds the Python environment
 * @param built the template, the sample events and the artifacts, each at its CodeUri
 */
public record Home(Path root, Path built) {

    public static Home current() {
        return new Home(folder("usersauth.root"), folder("usersauth.built"));
    }

    private static Path folder(String property) {
        String path = System.getProperty(property);
        if (path == null) {
            throw new Stop("start this through the users-auth launcher");
        }
        return Path.of(path).normalize();
    }
}
