using System.ComponentModel.DataAnnotations.Schema;

namespace Portal.Data.Storage;

/// <summary>The firm's own layout files as they stood at some time. Every stored record names its version.</summary>
internal sealed class LayoutVersion
{
    /// <summary>Version 0 is for all that was stored before versions were recorded.</summary>
    [DatabaseGenerated(DatabaseGeneratedOption.None)]
    public int Id { get; set; }

    /// <summary>As JSON: the text of each file, by its name.</summary>
    public required string OwnFiles { get; set; }

    /// <summary>Its records were stored without a version, so it was assumed or named later.</summary>
    public bool IsAssumed { get; set; }
}
