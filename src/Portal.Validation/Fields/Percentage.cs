namespace Portal.Validation.Fields;

/// <summary>How a field holds a percentage.</summary>
internal enum Percentage
{
    /// <summary>It holds none.</summary>
    None,

    /// <summary>15% is 15.</summary>
    Points,

    /// <summary>15% is 0.15.</summary>
    Fraction,
}
