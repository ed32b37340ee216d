namespace Portal.Validation.Codes;

internal static class CodeExtensions
{
    public static bool IsOneOf<T>(this T code, params ReadOnlySpan<T> codes)
        where T : struct, ICode<T> => codes.Contains(code);

    /// <summary>The codes as a form or a file has them.</summary>
    public static string[] AsText<T>(this IEnumerable<T> codes)
        where T : struct, ICode<T> => [.. codes.Select(code => code.Code)];

    /// <summary>Null for a criterion that was not given.</summary>
    public static T? ToCode<T>(this string? text)
        where T : struct, ICode<T> => text is null ? null : T.From(text);
}
