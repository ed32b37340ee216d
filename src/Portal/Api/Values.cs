using Portal.Validation.Codes;

namespace Portal.Api;

/// <summary>Stored values as JSON should have them.</summary>
internal static class Values
{
    public static string? OrNull(this string text) => text == "" ? null : text;

    public static string? OrNull<T>(this T code)
        where T : struct, ICode<T> => code.Code.OrNull();

    /// <summary>The database forgets that its times are UTC.</summary>
    public static DateTimeOffset AsUtc(this DateTime time) => new(time.Ticks, TimeSpan.Zero);
}
