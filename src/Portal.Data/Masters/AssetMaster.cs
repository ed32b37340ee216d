namespace Portal.Data.Masters;

/// <summary>The one row that says which version of the asset master is read, and who is writing the next.</summary>
internal sealed class AssetMaster
{
    public int Id { get; set; }

    public long Version { get; set; }

    public Guid? Writer { get; set; }

    /// <summary>Moves with each transaction of the writer, which shows others that it is alive.</summary>
    public long Writes { get; set; }
}
