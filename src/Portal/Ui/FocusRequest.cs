namespace Portal.Ui;

/// <summary>Where a page wants the keyboard once the browser shows its next render.</summary>
/// <param name="IsOffer">The keyboard stays where it is if the user is typing there.</param>
internal sealed record FocusRequest(string Selector, bool IsOffer);
