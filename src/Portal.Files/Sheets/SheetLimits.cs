namespace Portal.Files.Sheets;

internal static class SheetLimits
{
    public const int Rows = 200_000;
    public const int Columns = 1000;
    public const int Megabytes = 100;

    public const int UnpackedMegabytes = 500;

    /// <summary>How far down the header is looked for, past a title.</summary>
    public const int HeaderRows = 30;
}

/// <summary>How large a file of one kind may be.</summary>
internal sealed record SheetSize(int Rows, int Megabytes)
{
    public static SheetSize Usual { get; } = new(SheetLimits.Rows, SheetLimits.Megabytes);
}
