namespace Portal.Data.Entry;

/// <summary>An item as someone saw it.</summary>
internal readonly record struct ItemVersion(long Id, int Version);
