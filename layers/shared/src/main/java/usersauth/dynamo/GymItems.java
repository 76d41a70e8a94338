package usersauth.dynamo;

import usersauth.membership.Organization;

/** The stored format of a gym's own items, both ways. */
final class GymItems {
    private GymItems() {}

    static Key key(String organizationId) {
        return new Key("GYM#" + organizationId, "SETTINGS");
    }

    static Item write(Organization gym) {
        return ItemWriter.item("organization", key(gym.organizationId()))
                .with("organization_id", gym.organizationId())
                .with("name", gym.name())
                .with("locale", gym.locale());
    }

    static Organization organization(Item item, long revision) {
        return new Organization(item.text("organization_id"), item.optionalText("name"), item.text("locale"), revision);
    }
}
