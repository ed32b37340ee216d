namespace Portal.Validation.Codes;

/// <summary>
/// One of ACATS's codes. It takes any text, so that a code which the portal does not know still passes through. Forms,
/// files, JSON and the database hold its <see cref="Code"/>.
/// </summary>
internal interface ICode<TSelf> : IEquatable<TSelf>
    where TSelf : ICode<TSelf>
{
    string Code { get; }

    static abstract TSelf From(string code);
}
