package dev.mangchi.app.service;

/**
 * A webhook delivery whose signature is good.
 *
 * @param id GitHub's GUID, which a redelivery keeps
 * @param event such as {@code issue_comment}
 */
public record Delivery(String id, String event, String payload) {}
