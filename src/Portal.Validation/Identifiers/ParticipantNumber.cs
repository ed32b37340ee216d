using System.Text.Json.Serialization;
using Portal.Validation.Codes;

namespace Portal.Validation.Identifiers;

/// <summary>
/// A firm's four digits at NSCC. It takes any text, because a rejected record comes back as it was sent. Rows and
/// sign-ins are keyed by its text, to which it converts.
/// </summary>
[JsonConverter(typeof(CodeJsonConverter<ParticipantNumber>))]
internal readonly record struct ParticipantNumber(string Code) : ICode<ParticipantNumber>
{
    public const int Length = 4;

    /// <summary>Stands where a file does not say whose it is. No firm has it.</summary>
    public static readonly ParticipantNumber Unknown = new("0000");

    public bool IsWellFormed => Code.Length == Length && Code.All(char.IsAsciiDigit);

    /// <summary>The eight digits by which AIP knows the firm.</summary>
    public string AipMember => Code.PadLeft(8, '0');

    public static implicit operator string(ParticipantNumber number) => number.Code;

    public static ParticipantNumber From(string code) => new(code);

    /// <summary>A member whose number does not fit four digits keeps its eight.</summary>
    public static ParticipantNumber OfAipMember(string member) =>
        new(member.StartsWith("0000", StringComparison.Ordinal) ? member[Length..] : member);

    public override string ToString() => Code;
}
