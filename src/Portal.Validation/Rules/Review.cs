using Portal.Validation.Fields;

namespace Portal.Validation.Rules;

public enum Level
{
    Error,

    /// <summary>Worth a look, but no obstacle.</summary>
    Warning,
}

/// <summary>
/// Something to say about one field. The message names the field, and never quotes a sensitive value.
/// </summary>
public sealed record Problem(Slot Slot, string Message, Level Level = Level.Error)
{
    /// <summary>A warning while the item is keyed, which keeps it out of a batch for as long as it holds.</summary>
    internal bool HoldsBack { get; init; }
}

/// <summary>What one run of the rules found, and what they demand of each field, filled or not.</summary>
internal sealed class Review
{
    public List<Problem> Problems { get; } = [];

    /// <summary>The fields that carry an asterisk.</summary>
    public HashSet<Slot> Required { get; } = new(capacity: 16);

    /// <summary>The codes allowed just now, for fields that may not use their whole list.</summary>
    public Dictionary<Slot, IReadOnlyList<string>> Choices { get; } = [];

    public IEnumerable<Problem> Errors => Problems.Where(problem => problem.Level == Level.Error);

    public bool IsValid => !Errors.Any();
}
