using Portal.Data.Storage;
using Portal.Validation.Identifiers;

namespace Portal.Data.WorkItems;

/// <summary>Who has a row of the work queue.</summary>
[PrimaryKey(nameof(Participant), nameof(Key))]
internal sealed class WorkItemClaim
{
    [MaxLength(4)]
    public required string Participant { get; set; }

    [MaxLength(80)]
    public required string Key { get; set; }

    [MaxLength(120)]
    public required string User { get; set; }

    /// <summary>The key of its row. Version 0.1.0 keyed a transfer's work by kind, control number and asset.</summary>
    public string RowKey =>
        Key.Split(' ') is [_, { Length: ControlNumber.Length } control, _] ? WorkItem.KeyOfTransfer(control) : Key;

    public static async Task<Dictionary<string, string>> HoldersAsync(PortalDb db, string firm)
    {
        var claims = await db.WorkItemClaims.Where(claim => claim.Participant == firm).ToListAsync();
        return claims.DistinctBy(claim => claim.RowKey).ToDictionary(claim => claim.RowKey, claim => claim.User);
    }
}
