namespace Portal.Ui;

/// <summary>A column of a <see cref="Grid{T}"/>. Its text is also what an export holds.</summary>
public sealed record Column<T>(string Title, Func<T, string> Text)
{
    public Func<T, string?>? Href { get; init; }

    /// <summary>Shows the text as a badge of that tone.</summary>
    public Func<T, Tone>? Tone { get; init; }

    /// <summary>Shown instead of the text.</summary>
    public RenderFragment<T>? Template { get; init; }

    /// <summary>What the operation calls this order; null if the column does not sort.</summary>
    public string? Sort { get; init; }

    public bool IsNumber { get; init; }

    /// <summary>Prose, which may take several lines.</summary>
    public bool Wraps { get; init; }

    /// <summary>The participant whose name stands under the text. It is not exported.</summary>
    internal Func<T, string>? Firm { get; init; }

    /// <summary>Holds only things to press, which paper has no use for.</summary>
    internal bool IsForScreen { get; init; }
}
