<!-- Written by tests/gateways/write_dictionaries.cpp from venuesim's tables. It is no exchange's own. -->
<fix type="FIX" major="4" minor="2" servicepack="0">
 <header>
  <field name="BeginString" required="Y"/>
  <field name="BodyLength" required="Y"/>
  <field name="MsgType" required="Y"/>
  <field name="SenderCompID" required="Y"/>
  <field name="TargetCompID" required="Y"/>
  <field name="OnBehalfOfCompID" required="N"/>
  <field name="DeliverToCompID" required="N"/>
  <field name="SecureDataLen" required="N"/>
  <field name="SecureData" required="N"/>
  <field name="MsgSeqNum" required="Y"/>
  <field name="SenderSubID" required="N"/>
  <field name="SenderLocationID" required="N"/>
  <field name="TargetSubID" required="N"/>
  <field name="TargetLocationID" required="N"/>
  <field name="OnBehalfOfSubID" required="N"/>
  <field name="OnBehalfOfLocationID" required="N"/>
  <field name="DeliverToSubID" required="N"/>
  <field name="DeliverToLocationID" required="N"/>
  <field name="PossDupFlag" required="N"/>
  <field name="PossResend" required="N"/>
  <field name="SendingTime" required="Y"/>
  <field name="OrigSendingTime" required="N"/>
  <field name="XmlDataLen" required="N"/>
  <field name="XmlData" required="N"/>
  <field name="MessageEncoding" required="N"/>
  <field name="LastMsgSeqNumProcessed" required="N"/>
  <field name="OnBehalfOfSendingTime" required="N"/>
  <group name="NoHops" required="N">
   <field name="HopCompID" required="N"/>
   <field name="HopSendingTime" required="N"/>
   <field name="HopRefID" required="N"/>
  </group>
 </header>
 <messages>
  <message name="NewOrderSingle" msgtype="D" msgcat="app">
   <group name="NoPartyIDs" required="N">
    <field name="PartyID" required="N"/>
    <field name="PartyIDSource" required="N"/>
    <field name="PartyRole" required="N"/>
    <group name="NoPartySubIDs" required="N">
     <field name="PartySubID" required="N"/>
     <field name="PartySubIDType" required="N"/>
    </group>
   </group>
   <field name="ClientID" required="N"/>
   <field name="ExecBroker" required="N"/>
   <field name="Account" required="N"/>
   <group name="NoAllocs" required="N">
    <field name="AllocAccount" required="N"/>
    <field name="AllocQty" required="N"/>
   </group>
   <field name="SettlType" required="N"/>
   <field name="SettlDate" required="N"/>
   <field name="HandlInst" required="N"/>
   <field name="ExecInst" required="N"/>
   <field name="MinQty" required="N"/>
   <field name="MaxFloor" required="N"/>
   <field name="ExDestination" required="N"/>
   <group name="NoTradingSessions" required="N">
    <field name="TradingSessionID" required="N"/>
   </group>
   <field name="Symbol" required="Y"/>
   <field name="SymbolSfx" required="N"/>
   <field name="PutOrCall" required="N"/>
   <field name="StrikePrice" required="N"/>
   <field name="Side" required="Y"/>
   <field name="LocateReqd" required="N"/>
   <field name="TransactTime" required="N"/>
   <field name="OrderQty" required="Y"/>
   <field name="CashOrderQty" required="N"/>
   <field name="OrdType" required="Y"/>
   <field name="Price" required="N"/>
   <field name="StopPx" required="N"/>
   <field name="Currency" required="N"/>
   <field name="TimeInForce" required="N"/>
   <field name="EffectiveTime" required="N"/>
   <field name="ExpireDate" required="N"/>
   <field name="ExpireTime" required="N"/>
   <field name="Rule80A" required="N"/>
   <field name="OrderCapacity" required="N"/>
   <field name="Text" required="N"/>
   <field name="EncodedTextLen" required="N"/>
   <field name="EncodedText" required="N"/>
   <field name="PositionEffect" required="N"/>
   <field name="MaxShow" required="N"/>
   <field name="PegDifference" required="N"/>
   <field name="PegMoveType" required="N"/>
   <field name="PegOffsetType" required="N"/>
   <field name="PegLimitType" required="N"/>
   <field name="PegRoundDirection" required="N"/>
   <field name="PegScope" required="N"/>
   <field name="DiscretionInst" required="N"/>
   <field name="DiscretionOffset" required="N"/>
   <field name="DiscretionMoveType" required="N"/>
   <field name="DiscretionOffsetType" required="N"/>
   <field name="DiscretionLimitType" required="N"/>
   <field name="DiscretionRoundDirection" required="N"/>
   <field name="DiscretionScope" required="N"/>
   <field name="TargetStrategy" required="N"/>
   <field name="ParticipationRate" required="N"/>
   <field name="ClOrdID" required="Y"/>
   <field name="SelfTradeType" required="N"/>
   <field name="DisplayRange" required="N"/>
   <field name="Display" required="N"/>
   <field name="CrossTradeFlag" required="N"/>
   <field name="DisplayPeg" required="N"/>
   <field name="DisplayPrice" required="N"/>
   <field name="DisplayPegDifference" required="N"/>
   <field name="CustomerType" required="N"/>
   <field name="GroupID" required="N"/>
   <field name="CFICode" required="N"/>
   <field name="SecurityType" required="N"/>
   <field name="MaturityMonthYear" required="N"/>
   <field name="MaturityDay" required="N"/>
   <field name="MaturityDate" required="N"/>
   <field name="CustomerOrFirm" required="N"/>
   <field name="OrderRestrictions" required="N"/>
  </message>
  <message name="OrderCancelRequest" msgtype="F" msgcat="app">
   <field name="OrigClOrdID" required="N"/>
   <field name="OrderID" required="N"/>
   <field name="ClOrdID" required="N"/>
   <group name="NoPartyIDs" required="N">
    <field name="PartyID" required="N"/>
    <field name="PartyIDSource" required="N"/>
    <field name="PartyRole" required="N"/>
    <group name="NoPartySubIDs" required="N">
     <field name="PartySubID" required="N"/>
     <field name="PartySubIDType" required="N"/>
    </group>
   </group>
   <field name="ClientID" required="N"/>
   <field name="Account" required="N"/>
   <field name="Symbol" required="N"/>
   <field name="SymbolSfx" required="N"/>
   <field name="Side" required="N"/>
   <field name="TransactTime" required="N"/>
   <field name="OrderQty" required="N"/>
   <field name="Text" required="N"/>
   <field name="EncodedTextLen" required="N"/>
   <field name="EncodedText" required="N"/>
   <field name="MassCancelID" required="N"/>
   <field name="MassCancelInst" required="N"/>
   <field name="CFICode" required="N"/>
   <field name="SecurityType" required="N"/>
   <field name="MaturityMonthYear" required="N"/>
   <field name="MaturityDay" required="N"/>
   <field name="MaturityDate" required="N"/>
   <field name="PutOrCall" required="N"/>
   <field name="StrikePrice" required="N"/>
  </message>
  <message name="OrderCancelReplaceRequest" msgtype="G" msgcat="app">
   <group name="NoPartyIDs" required="N">
    <field name="PartyID" required="N"/>
    <field name="PartyIDSource" required="N"/>
    <field name="PartyRole" required="N"/>
    <group name="NoPartySubIDs" required="N">
     <field name="PartySubID" required="N"/>
     <field name="PartySubIDType" required="N"/>
    </group>
   </group>
   <field name="ClientID" required="N"/>
   <field name="ExecBroker" required="N"/>
   <field name="Account" required="N"/>
   <group name="NoAllocs" required="N">
    <field name="AllocAccount" required="N"/>
    <field name="AllocQty" required="N"/>
   </group>
   <field name="SettlType" required="N"/>
   <field name="SettlDate" required="N"/>
   <field name="HandlInst" required="N"/>
   <field name="ExecInst" required="N"/>
   <field name="MinQty" required="N"/>
   <field name="MaxFloor" required="N"/>
   <field name="ExDestination" required="N"/>
   <group name="NoTradingSessions" required="N">
    <field name="TradingSessionID" required="N"/>
   </group>
   <field name="Symbol" required="N"/>
   <field name="SymbolSfx" required="N"/>
   <field name="PutOrCall" required="N"/>
   <field name="StrikePrice" required="N"/>
   <field name="Side" required="N"/>
   <field name="LocateReqd" required="N"/>
   <field name="TransactTime" required="N"/>
   <field name="OrderQty" required="N"/>
   <field name="CashOrderQty" required="N"/>
   <field name="OrdType" required="N"/>
   <field name="Price" required="N"/>
   <field name="StopPx" required="N"/>
   <field name="Currency" required="N"/>
   <field name="TimeInForce" required="N"/>
   <field name="EffectiveTime" required="N"/>
   <field name="ExpireDate" required="N"/>
   <field name="ExpireTime" required="N"/>
   <field name="Rule80A" required="N"/>
   <field name="OrderCapacity" required="N"/>
   <field name="Text" required="N"/>
   <field name="EncodedTextLen" required="N"/>
   <field name="EncodedText" required="N"/>
   <field name="PositionEffect" required="N"/>
   <field name="MaxShow" required="N"/>
   <field name="PegDifference" required="N"/>
   <field name="PegMoveType" required="N"/>
   <field name="PegOffsetType" required="N"/>
   <field name="PegLimitType" required="N"/>
   <field name="PegRoundDirection" required="N"/>
   <field name="PegScope" required="N"/>
   <field name="DiscretionInst" required="N"/>
   <field name="DiscretionOffset" required="N"/>
   <field name="DiscretionMoveType" required="N"/>
   <field name="DiscretionOffsetType" required="N"/>
   <field name="DiscretionLimitType" required="N"/>
   <field name="DiscretionRoundDirection" required="N"/>
   <field name="DiscretionScope" required="N"/>
   <field name="TargetStrategy" required="N"/>
   <field name="ParticipationRate" required="N"/>
   <field name="ClOrdID" required="Y"/>
   <field name="OrigClOrdID" required="Y"/>
   <field name="OrderID" required="N"/>
   <field name="SelfTradeType" required="N"/>
   <field name="DisplayRange" required="N"/>
   <field name="Display" required="N"/>
   <field name="CrossTradeFlag" required="N"/>
   <field name="DisplayPeg" required="N"/>
   <field name="DisplayPrice" required="N"/>
   <field name="DisplayPegDifference" required="N"/>
   <field name="CustomerType" required="N"/>
   <field name="GroupID" required="N"/>
   <field name="CFICode" required="N"/>
   <field name="SecurityType" required="N"/>
   <field name="MaturityMonthYear" required="N"/>
   <field name="MaturityDay" required="N"/>
   <field name="MaturityDate" required="N"/>
   <field name="CustomerOrFirm" required="N"/>
   <field name="OrderRestrictions" required="N"/>
  </message>
  <message name="OrderStatusRequest" msgtype="H" msgcat="app">
   <field name="OrderID" required="N"/>
   <field name="ClOrdID" required="N"/>
   <field name="OrdStatusReqID" required="N"/>
   <field name="ClientID" required="N"/>
   <field name="Account" required="N"/>
   <field name="Symbol" required="N"/>
   <field name="SymbolSfx" required="N"/>
   <field name="Side" required="N"/>
   <field name="CFICode" required="N"/>
   <field name="SecurityType" required="N"/>
   <field name="MaturityMonthYear" required="N"/>
   <field name="MaturityDay" required="N"/>
   <field name="MaturityDate" required="N"/>
   <field name="PutOrCall" required="N"/>
   <field name="StrikePrice" required="N"/>
  </message>
  <message name="ExecutionReport" msgtype="8" msgcat="app">
   <field name="OrderID" required="Y"/>
   <field name="ClOrdID" required="N"/>
   <field name="OrigClOrdID" required="N"/>
   <field name="OrdStatusReqID" required="N"/>
   <field name="ExecID" required="Y"/>
   <field name="ExecRefID" required="N"/>
   <field name="ExecTransType" required="N"/>
   <field name="ExecType" required="Y"/>
   <field name="OrdStatus" required="Y"/>
   <field name="OrdRejReason" required="N"/>
   <field name="ExecRestatementReason" required="N"/>
   <field name="Account" required="N"/>
   <field name="Symbol" required="Y"/>
   <field name="SymbolSfx" required="N"/>
   <field name="Side" required="Y"/>
   <field name="OrderQty" required="N"/>
   <field name="OrdType" required="N"/>
   <field name="Price" required="N"/>
   <field name="StopPx" required="N"/>
   <field name="TimeInForce" required="N"/>
   <field name="LastQty" required="N"/>
   <field name="LastPx" required="N"/>
   <field name="LastMkt" required="N"/>
   <field name="LeavesQty" required="Y"/>
   <field name="CumQty" required="Y"/>
   <field name="AvgPx" required="Y"/>
   <field name="PeggedPrice" required="N"/>
   <field name="TransactTime" required="N"/>
   <field name="Text" required="N"/>
   <field name="CFICode" required="N"/>
   <field name="SecurityType" required="N"/>
   <field name="MaturityMonthYear" required="N"/>
   <field name="MaturityDay" required="N"/>
   <field name="MaturityDate" required="N"/>
   <field name="PutOrCall" required="N"/>
   <field name="StrikePrice" required="N"/>
   <field name="PositionEffect" required="N"/>
  </message>
  <message name="OrderCancelReject" msgtype="9" msgcat="app">
   <field name="OrderID" required="Y"/>
   <field name="ClOrdID" required="Y"/>
   <field name="OrigClOrdID" required="Y"/>
   <field name="OrdStatus" required="Y"/>
   <field name="TransactTime" required="N"/>
   <field name="CxlRejResponseTo" required="Y"/>
   <field name="CxlRejReason" required="N"/>
   <field name="Text" required="N"/>
  </message>
  <message name="MassQuote" msgtype="i" msgcat="app">
   <field name="QuoteID" required="Y"/>
   <field name="QuoteResponseLevel" required="N"/>
   <field name="DefBidSize" required="N"/>
   <field name="DefOfferSize" required="N"/>
   <group name="NoQuoteSets" required="N">
    <field name="QuoteSetID" required="N"/>
    <field name="UnderlyingSymbol" required="N"/>
    <field name="TotNoQuoteEntries" required="N"/>
    <group name="NoQuoteEntries" required="N">
     <field name="QuoteEntryID" required="N"/>
     <field name="Symbol" required="N"/>
     <field name="SymbolSfx" required="N"/>
     <field name="CFICode" required="N"/>
     <field name="SecurityType" required="N"/>
     <field name="MaturityMonthYear" required="N"/>
     <field name="MaturityDay" required="N"/>
     <field name="MaturityDate" required="N"/>
     <field name="PutOrCall" required="N"/>
     <field name="StrikePrice" required="N"/>
     <field name="BidPx" required="N"/>
     <field name="OfferPx" required="N"/>
     <field name="BidSize" required="N"/>
     <field name="OfferSize" required="N"/>
    </group>
   </group>
  </message>
  <message name="Quote" msgtype="S" msgcat="app">
   <field name="QuoteID" required="Y"/>
   <field name="QuoteResponseLevel" required="N"/>
   <field name="Symbol" required="Y"/>
   <field name="SymbolSfx" required="N"/>
   <field name="BidPx" required="N"/>
   <field name="OfferPx" required="N"/>
   <field name="BidSize" required="N"/>
   <field name="OfferSize" required="N"/>
   <field name="TransactTime" required="N"/>
   <field name="CFICode" required="N"/>
   <field name="SecurityType" required="N"/>
   <field name="MaturityMonthYear" required="N"/>
   <field name="MaturityDay" required="N"/>
   <field name="MaturityDate" required="N"/>
   <field name="PutOrCall" required="N"/>
   <field name="StrikePrice" required="N"/>
  </message>
  <message name="QuoteCancel" msgtype="Z" msgcat="app">
   <field name="QuoteID" required="Y"/>
   <field name="QuoteCancelType" required="Y"/>
   <field name="QuoteResponseLevel" required="N"/>
   <group name="NoQuoteEntries" required="N">
    <field name="Symbol" required="N"/>
    <field name="SymbolSfx" required="N"/>
    <field name="CFICode" required="N"/>
    <field name="SecurityType" required="N"/>
    <field name="MaturityMonthYear" required="N"/>
    <field name="MaturityDay" required="N"/>
    <field name="MaturityDate" required="N"/>
    <field name="PutOrCall" required="N"/>
    <field name="StrikePrice" required="N"/>
    <field name="UnderlyingSymbol" required="N"/>
   </group>
  </message>
  <message name="MassQuoteAcknowledgement" msgtype="b" msgcat="app">
   <field name="QuoteID" required="N"/>
   <field name="QuoteStatus" required="Y"/>
   <field name="QuoteRejectReason" required="N"/>
   <field name="Text" required="N"/>
  </message>
  <message name="BusinessMessageReject" msgtype="j" msgcat="app">
   <field name="RefSeqNum" required="N"/>
   <field name="RefMsgType" required="Y"/>
   <field name="BusinessRejectRefID" required="N"/>
   <field name="BusinessRejectReason" required="Y"/>
   <field name="Text" required="N"/>
  </message>
  <message name="MarketDataRequest" msgtype="V" msgcat="app">
   <field name="MDReqID" required="Y"/>
   <field name="SubscriptionRequestType" required="Y"/>
   <field name="MarketDepth" required="Y"/>
   <field name="MDUpdateType" required="N"/>
   <field name="AggregatedBook" required="N"/>
   <group name="NoMDEntryTypes" required="Y">
    <field name="MDEntryType" required="Y"/>
   </group>
   <group name="NoRelatedSym" required="Y">
    <field name="Symbol" required="Y"/>
    <field name="SymbolSfx" required="N"/>
    <field name="CFICode" required="N"/>
    <field name="SecurityType" required="N"/>
    <field name="MaturityMonthYear" required="N"/>
    <field name="MaturityDay" required="N"/>
    <field name="MaturityDate" required="N"/>
    <field name="PutOrCall" required="N"/>
    <field name="StrikePrice" required="N"/>
   </group>
  </message>
  <message name="MarketDataSnapshotFullRefresh" msgtype="W" msgcat="app">
   <field name="MDReqID" required="N"/>
   <field name="Symbol" required="Y"/>
   <field name="SymbolSfx" required="N"/>
   <group name="NoMDEntries" required="Y">
    <field name="MDEntryType" required="Y"/>
    <field name="MDEntryPx" required="N"/>
    <field name="MDEntrySize" required="N"/>
    <field name="Text" required="N"/>
   </group>
   <field name="CFICode" required="N"/>
   <field name="SecurityType" required="N"/>
   <field name="MaturityMonthYear" required="N"/>
   <field name="MaturityDay" required="N"/>
   <field name="MaturityDate" required="N"/>
   <field name="PutOrCall" required="N"/>
   <field name="StrikePrice" required="N"/>
  </message>
  <message name="MarketDataIncrementalRefresh" msgtype="X" msgcat="app">
   <field name="MDReqID" required="N"/>
   <group name="NoMDEntries" required="Y">
    <field name="MDUpdateAction" required="Y"/>
    <field name="MDEntryType" required="N"/>
    <field name="MDEntryID" required="N"/>
    <field name="Symbol" required="N"/>
    <field name="SymbolSfx" required="N"/>
    <field name="CFICode" required="N"/>
    <field name="SecurityType" required="N"/>
    <field name="MaturityMonthYear" required="N"/>
    <field name="MaturityDay" required="N"/>
    <field name="MaturityDate" required="N"/>
    <field name="PutOrCall" required="N"/>
    <field name="StrikePrice" required="N"/>
    <field name="MDEntryPx" required="N"/>
    <field name="MDEntrySize" required="N"/>
   </group>
  </message>
  <message name="MarketDataRequestReject" msgtype="Y" msgcat="app">
   <field name="MDReqID" required="Y"/>
   <field name="MDReqRejReason" required="N"/>
   <field name="Text" required="N"/>
  </message>
  <message name="SecurityListRequest" msgtype="x" msgcat="app">
   <field name="SecurityReqID" required="Y"/>
   <field name="SecurityListRequestType" required="Y"/>
   <field name="Symbol" required="N"/>
   <field name="SymbolSfx" required="N"/>
   <field name="SubscriptionRequestType" required="N"/>
   <field name="CFICode" required="N"/>
   <field name="SecurityType" required="N"/>
   <field name="MaturityMonthYear" required="N"/>
   <field name="MaturityDay" required="N"/>
   <field name="MaturityDate" required="N"/>
   <field name="PutOrCall" required="N"/>
   <field name="StrikePrice" required="N"/>
  </message>
  <message name="SecurityList" msgtype="y" msgcat="app">
   <field name="SecurityReqID" required="Y"/>
   <field name="SecurityResponseID" required="Y"/>
   <field name="SecurityRequestResult" required="Y"/>
   <field name="TotNoRelatedSym" required="N"/>
   <field name="LastFragment" required="N"/>
   <group name="NoRelatedSym" required="N">
    <field name="Symbol" required="N"/>
    <field name="SymbolSfx" required="N"/>
    <field name="CFICode" required="N"/>
    <field name="SecurityType" required="N"/>
    <field name="MaturityMonthYear" required="N"/>
    <field name="MaturityDay" required="N"/>
    <field name="MaturityDate" required="N"/>
    <field name="PutOrCall" required="N"/>
    <field name="StrikePrice" required="N"/>
    <field name="RoundLot" required="N"/>
   </group>
  </message>
  <message name="SecurityStatusRequest" msgtype="e" msgcat="app">
   <field name="SecurityStatusReqID" required="Y"/>
   <field name="Symbol" required="Y"/>
   <field name="SymbolSfx" required="N"/>
   <field name="SubscriptionRequestType" required="Y"/>
   <field name="TradingSessionID" required="N"/>
   <field name="CFICode" required="N"/>
   <field name="SecurityType" required="N"/>
   <field name="MaturityMonthYear" required="N"/>
   <field name="MaturityDay" required="N"/>
   <field name="MaturityDate" required="N"/>
   <field name="PutOrCall" required="N"/>
   <field name="StrikePrice" required="N"/>
  </message>
  <message name="SecurityStatus" msgtype="f" msgcat="app">
   <field name="SecurityStatusReqID" required="N"/>
   <field name="Symbol" required="Y"/>
   <field name="SymbolSfx" required="N"/>
   <field name="UnsolicitedIndicator" required="N"/>
   <field name="SecurityTradingStatus" required="N"/>
   <field name="Text" required="N"/>
   <field name="CFICode" required="N"/>
   <field name="SecurityType" required="N"/>
   <field name="MaturityMonthYear" required="N"/>
   <field name="MaturityDay" required="N"/>
   <field name="MaturityDate" required="N"/>
   <field name="PutOrCall" required="N"/>
   <field name="StrikePrice" required="N"/>
  </message>
  <message name="Heartbeat" msgtype="0" msgcat="admin">
   <field name="TestReqID" required="N"/>
  </message>
  <message name="TestRequest" msgtype="1" msgcat="admin">
   <field name="TestReqID" required="Y"/>
  </message>
  <message name="ResendRequest" msgtype="2" msgcat="admin">
   <field name="BeginSeqNo" required="Y"/>
   <field name="EndSeqNo" required="Y"/>
  </message>
  <message name="Reject" msgtype="3" msgcat="admin">
   <field name="RefSeqNum" required="Y"/>
   <field name="RefTagID" required="N"/>
   <field name="RefMsgType" required="N"/>
   <field name="SessionRejectReason" required="N"/>
   <field name="Text" required="N"/>
  </message>
  <message name="SequenceReset" msgtype="4" msgcat="admin">
   <field name="GapFillFlag" required="N"/>
   <field name="NewSeqNo" required="Y"/>
  </message>
  <message name="Logout" msgtype="5" msgcat="admin">
   <field name="Text" required="N"/>
  </message>
  <message name="Logon" msgtype="A" msgcat="admin">
   <field name="EncryptMethod" required="Y"/>
   <field name="HeartBtInt" required="Y"/>
   <field name="RawDataLength" required="N"/>
   <field name="RawData" required="N"/>
   <field name="ResetSeqNumFlag" required="N"/>
   <field name="Username" required="N"/>
   <field name="Password" required="N"/>
  </message>
 </messages>
 <trailer>
  <field name="SignatureLength" required="N"/>
  <field name="Signature" required="N"/>
  <field name="CheckSum" required="Y"/>
 </trailer>
 <components/>
 <fields>
  <field number="1" name="Account" type="STRING"/>
  <field number="6" name="AvgPx" type="PRICE"/>
  <field number="7" name="BeginSeqNo" type="INT"/>
  <field number="8" name="BeginString" type="STRING"/>
  <field number="9" name="BodyLength" type="LENGTH"/>
  <field number="10" name="CheckSum" type="STRING"/>
  <field number="11" name="ClOrdID" type="STRING"/>
  <field number="14" name="CumQty" type="QTY"/>
  <field number="15" name="Currency" type="STRING"/>
  <field number="16" name="EndSeqNo" type="INT"/>
  <field number="17" name="ExecID" type="STRING"/>
  <field number="18" name="ExecInst" type="MULTIPLEVALUESTRING">
   <value enum="0" description="VALUE_0"/>
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
   <value enum="3" description="VALUE_3"/>
   <value enum="4" description="VALUE_4"/>
   <value enum="5" description="VALUE_5"/>
   <value enum="6" description="VALUE_6"/>
   <value enum="7" description="VALUE_7"/>
   <value enum="8" description="VALUE_8"/>
   <value enum="9" description="VALUE_9"/>
   <value enum="A" description="VALUE_A"/>
   <value enum="B" description="VALUE_B"/>
   <value enum="C" description="VALUE_C"/>
   <value enum="D" description="VALUE_D"/>
   <value enum="E" description="VALUE_E"/>
   <value enum="F" description="VALUE_F"/>
   <value enum="G" description="VALUE_G"/>
   <value enum="H" description="VALUE_H"/>
   <value enum="I" description="VALUE_I"/>
   <value enum="J" description="VALUE_J"/>
   <value enum="K" description="VALUE_K"/>
   <value enum="L" description="VALUE_L"/>
   <value enum="M" description="VALUE_M"/>
   <value enum="N" description="VALUE_N"/>
   <value enum="O" description="VALUE_O"/>
   <value enum="P" description="VALUE_P"/>
   <value enum="Q" description="VALUE_Q"/>
   <value enum="R" description="VALUE_R"/>
   <value enum="S" description="VALUE_S"/>
   <value enum="T" description="VALUE_T"/>
   <value enum="U" description="VALUE_U"/>
   <value enum="V" description="VALUE_V"/>
   <value enum="W" description="VALUE_W"/>
   <value enum="X" description="VALUE_X"/>
   <value enum="Y" description="VALUE_Y"/>
   <value enum="Z" description="VALUE_Z"/>
   <value enum="a" description="SMALL_a"/>
   <value enum="b" description="SMALL_b"/>
   <value enum="c" description="SMALL_c"/>
   <value enum="d" description="SMALL_d"/>
   <value enum="e" description="SMALL_e"/>
   <value enum="f" description="SMALL_f"/>
   <value enum="m" description="SMALL_m"/>
   <value enum="r" description="SMALL_r"/>
   <value enum="y" description="SMALL_y"/>
  </field>
  <field number="19" name="ExecRefID" type="STRING"/>
  <field number="20" name="ExecTransType" type="CHAR">
   <value enum="0" description="VALUE_0"/>
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
   <value enum="3" description="VALUE_3"/>
  </field>
  <field number="21" name="HandlInst" type="CHAR">
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
   <value enum="3" description="VALUE_3"/>
  </field>
  <field number="30" name="LastMkt" type="STRING"/>
  <field number="31" name="LastPx" type="PRICE"/>
  <field number="32" name="LastQty" type="QTY"/>
  <field number="34" name="MsgSeqNum" type="INT"/>
  <field number="35" name="MsgType" type="STRING"/>
  <field number="36" name="NewSeqNo" type="INT"/>
  <field number="37" name="OrderID" type="STRING"/>
  <field number="38" name="OrderQty" type="QTY"/>
  <field number="39" name="OrdStatus" type="CHAR">
   <value enum="0" description="VALUE_0"/>
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
   <value enum="3" description="VALUE_3"/>
   <value enum="4" description="VALUE_4"/>
   <value enum="5" description="VALUE_5"/>
   <value enum="6" description="VALUE_6"/>
   <value enum="7" description="VALUE_7"/>
   <value enum="8" description="VALUE_8"/>
   <value enum="9" description="VALUE_9"/>
   <value enum="A" description="VALUE_A"/>
   <value enum="B" description="VALUE_B"/>
   <value enum="C" description="VALUE_C"/>
   <value enum="D" description="VALUE_D"/>
   <value enum="E" description="VALUE_E"/>
  </field>
  <field number="40" name="OrdType" type="CHAR">
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
   <value enum="3" description="VALUE_3"/>
   <value enum="4" description="VALUE_4"/>
   <value enum="5" description="VALUE_5"/>
   <value enum="6" description="VALUE_6"/>
   <value enum="7" description="VALUE_7"/>
   <value enum="8" description="VALUE_8"/>
   <value enum="9" description="VALUE_9"/>
   <value enum="A" description="VALUE_A"/>
   <value enum="B" description="VALUE_B"/>
   <value enum="C" description="VALUE_C"/>
   <value enum="D" description="VALUE_D"/>
   <value enum="E" description="VALUE_E"/>
   <value enum="F" description="VALUE_F"/>
   <value enum="G" description="VALUE_G"/>
   <value enum="H" description="VALUE_H"/>
   <value enum="I" description="VALUE_I"/>
   <value enum="J" description="VALUE_J"/>
   <value enum="K" description="VALUE_K"/>
   <value enum="L" description="VALUE_L"/>
   <value enum="M" description="VALUE_M"/>
   <value enum="P" description="VALUE_P"/>
  </field>
  <field number="41" name="OrigClOrdID" type="STRING"/>
  <field number="43" name="PossDupFlag" type="BOOLEAN"/>
  <field number="44" name="Price" type="PRICE"/>
  <field number="45" name="RefSeqNum" type="INT"/>
  <field number="47" name="Rule80A" type="CHAR">
   <value enum="A" description="VALUE_A"/>
   <value enum="B" description="VALUE_B"/>
   <value enum="C" description="VALUE_C"/>
   <value enum="D" description="VALUE_D"/>
   <value enum="E" description="VALUE_E"/>
   <value enum="F" description="VALUE_F"/>
   <value enum="H" description="VALUE_H"/>
   <value enum="I" description="VALUE_I"/>
   <value enum="J" description="VALUE_J"/>
   <value enum="K" description="VALUE_K"/>
   <value enum="L" description="VALUE_L"/>
   <value enum="M" description="VALUE_M"/>
   <value enum="N" description="VALUE_N"/>
   <value enum="O" description="VALUE_O"/>
   <value enum="P" description="VALUE_P"/>
   <value enum="R" description="VALUE_R"/>
   <value enum="S" description="VALUE_S"/>
   <value enum="T" description="VALUE_T"/>
   <value enum="U" description="VALUE_U"/>
   <value enum="W" description="VALUE_W"/>
   <value enum="X" description="VALUE_X"/>
   <value enum="Y" description="VALUE_Y"/>
   <value enum="Z" description="VALUE_Z"/>
  </field>
  <field number="49" name="SenderCompID" type="STRING"/>
  <field number="50" name="SenderSubID" type="STRING"/>
  <field number="52" name="SendingTime" type="UTCTIMESTAMP"/>
  <field number="54" name="Side" type="CHAR">
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
   <value enum="3" description="VALUE_3"/>
   <value enum="4" description="VALUE_4"/>
   <value enum="5" description="VALUE_5"/>
   <value enum="6" description="VALUE_6"/>
   <value enum="7" description="VALUE_7"/>
   <value enum="8" description="VALUE_8"/>
   <value enum="9" description="VALUE_9"/>
  </field>
  <field number="55" name="Symbol" type="STRING"/>
  <field number="56" name="TargetCompID" type="STRING"/>
  <field number="57" name="TargetSubID" type="STRING"/>
  <field number="58" name="Text" type="STRING"/>
  <field number="59" name="TimeInForce" type="CHAR">
   <value enum="0" description="VALUE_0"/>
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
   <value enum="3" description="VALUE_3"/>
   <value enum="4" description="VALUE_4"/>
   <value enum="5" description="VALUE_5"/>
   <value enum="6" description="VALUE_6"/>
   <value enum="7" description="VALUE_7"/>
   <value enum="A" description="VALUE_A"/>
   <value enum="E" description="VALUE_E"/>
   <value enum="R" description="VALUE_R"/>
   <value enum="T" description="VALUE_T"/>
   <value enum="X" description="VALUE_X"/>
  </field>
  <field number="60" name="TransactTime" type="UTCTIMESTAMP"/>
  <field number="63" name="SettlType" type="CHAR">
   <value enum="0" description="VALUE_0"/>
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
   <value enum="3" description="VALUE_3"/>
   <value enum="4" description="VALUE_4"/>
   <value enum="5" description="VALUE_5"/>
   <value enum="6" description="VALUE_6"/>
   <value enum="7" description="VALUE_7"/>
   <value enum="8" description="VALUE_8"/>
   <value enum="9" description="VALUE_9"/>
  </field>
  <field number="64" name="SettlDate" type="LOCALMKTDATE"/>
  <field number="65" name="SymbolSfx" type="STRING"/>
  <field number="76" name="ExecBroker" type="STRING"/>
  <field number="77" name="PositionEffect" type="CHAR">
   <value enum="C" description="VALUE_C"/>
   <value enum="F" description="VALUE_F"/>
   <value enum="N" description="VALUE_N"/>
   <value enum="O" description="VALUE_O"/>
   <value enum="R" description="VALUE_R"/>
  </field>
  <field number="78" name="NoAllocs" type="NUMINGROUP"/>
  <field number="79" name="AllocAccount" type="STRING"/>
  <field number="80" name="AllocQty" type="QTY"/>
  <field number="89" name="Signature" type="DATA"/>
  <field number="90" name="SecureDataLen" type="LENGTH"/>
  <field number="91" name="SecureData" type="DATA"/>
  <field number="93" name="SignatureLength" type="LENGTH"/>
  <field number="95" name="RawDataLength" type="LENGTH"/>
  <field number="96" name="RawData" type="DATA"/>
  <field number="97" name="PossResend" type="BOOLEAN"/>
  <field number="98" name="EncryptMethod" type="INT"/>
  <field number="99" name="StopPx" type="PRICE"/>
  <field number="100" name="ExDestination" type="STRING"/>
  <field number="102" name="CxlRejReason" type="INT"/>
  <field number="103" name="OrdRejReason" type="INT"/>
  <field number="108" name="HeartBtInt" type="INT"/>
  <field number="109" name="ClientID" type="STRING"/>
  <field number="110" name="MinQty" type="QTY"/>
  <field number="111" name="MaxFloor" type="QTY"/>
  <field number="112" name="TestReqID" type="STRING"/>
  <field number="114" name="LocateReqd" type="BOOLEAN"/>
  <field number="115" name="OnBehalfOfCompID" type="STRING"/>
  <field number="116" name="OnBehalfOfSubID" type="STRING"/>
  <field number="117" name="QuoteID" type="STRING"/>
  <field number="122" name="OrigSendingTime" type="UTCTIMESTAMP"/>
  <field number="123" name="GapFillFlag" type="BOOLEAN"/>
  <field number="126" name="ExpireTime" type="UTCTIMESTAMP"/>
  <field number="128" name="DeliverToCompID" type="STRING"/>
  <field number="129" name="DeliverToSubID" type="STRING"/>
  <field number="132" name="BidPx" type="PRICE"/>
  <field number="133" name="OfferPx" type="PRICE"/>
  <field number="134" name="BidSize" type="QTY"/>
  <field number="135" name="OfferSize" type="QTY"/>
  <field number="141" name="ResetSeqNumFlag" type="BOOLEAN"/>
  <field number="142" name="SenderLocationID" type="STRING"/>
  <field number="143" name="TargetLocationID" type="STRING"/>
  <field number="144" name="OnBehalfOfLocationID" type="STRING"/>
  <field number="145" name="DeliverToLocationID" type="STRING"/>
  <field number="146" name="NoRelatedSym" type="NUMINGROUP"/>
  <field number="150" name="ExecType" type="CHAR">
   <value enum="0" description="VALUE_0"/>
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
   <value enum="3" description="VALUE_3"/>
   <value enum="4" description="VALUE_4"/>
   <value enum="5" description="VALUE_5"/>
   <value enum="6" description="VALUE_6"/>
   <value enum="7" description="VALUE_7"/>
   <value enum="8" description="VALUE_8"/>
   <value enum="9" description="VALUE_9"/>
   <value enum="A" description="VALUE_A"/>
   <value enum="B" description="VALUE_B"/>
   <value enum="C" description="VALUE_C"/>
   <value enum="D" description="VALUE_D"/>
   <value enum="E" description="VALUE_E"/>
   <value enum="F" description="VALUE_F"/>
   <value enum="G" description="VALUE_G"/>
   <value enum="H" description="VALUE_H"/>
   <value enum="I" description="VALUE_I"/>
   <value enum="M" description="VALUE_M"/>
  </field>
  <field number="151" name="LeavesQty" type="QTY"/>
  <field number="152" name="CashOrderQty" type="QTY"/>
  <field number="167" name="SecurityType" type="STRING"/>
  <field number="168" name="EffectiveTime" type="UTCTIMESTAMP"/>
  <field number="200" name="MaturityMonthYear" type="STRING"/>
  <field number="201" name="PutOrCall" type="INT">
   <value enum="0" description="VALUE_0"/>
   <value enum="1" description="VALUE_1"/>
  </field>
  <field number="202" name="StrikePrice" type="PRICE"/>
  <field number="204" name="CustomerOrFirm" type="INT">
   <value enum="0" description="VALUE_0"/>
   <value enum="1" description="VALUE_1"/>
  </field>
  <field number="205" name="MaturityDay" type="INT"/>
  <field number="210" name="MaxShow" type="QTY"/>
  <field number="211" name="PegDifference" type="PRICEOFFSET"/>
  <field number="212" name="XmlDataLen" type="LENGTH"/>
  <field number="213" name="XmlData" type="DATA"/>
  <field number="262" name="MDReqID" type="STRING"/>
  <field number="263" name="SubscriptionRequestType" type="CHAR"/>
  <field number="264" name="MarketDepth" type="INT"/>
  <field number="265" name="MDUpdateType" type="INT"/>
  <field number="266" name="AggregatedBook" type="BOOLEAN"/>
  <field number="267" name="NoMDEntryTypes" type="NUMINGROUP"/>
  <field number="268" name="NoMDEntries" type="NUMINGROUP"/>
  <field number="269" name="MDEntryType" type="CHAR"/>
  <field number="270" name="MDEntryPx" type="PRICE"/>
  <field number="271" name="MDEntrySize" type="QTY"/>
  <field number="278" name="MDEntryID" type="STRING"/>
  <field number="279" name="MDUpdateAction" type="CHAR">
   <value enum="0" description="VALUE_0"/>
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
  </field>
  <field number="281" name="MDReqRejReason" type="CHAR"/>
  <field number="293" name="DefBidSize" type="QTY"/>
  <field number="294" name="DefOfferSize" type="QTY"/>
  <field number="295" name="NoQuoteEntries" type="NUMINGROUP"/>
  <field number="296" name="NoQuoteSets" type="NUMINGROUP"/>
  <field number="297" name="QuoteStatus" type="INT"/>
  <field number="298" name="QuoteCancelType" type="INT">
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
   <value enum="3" description="VALUE_3"/>
   <value enum="4" description="VALUE_4"/>
  </field>
  <field number="299" name="QuoteEntryID" type="STRING"/>
  <field number="300" name="QuoteRejectReason" type="INT"/>
  <field number="301" name="QuoteResponseLevel" type="INT">
   <value enum="0" description="VALUE_0"/>
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
  </field>
  <field number="302" name="QuoteSetID" type="STRING"/>
  <field number="304" name="TotNoQuoteEntries" type="INT"/>
  <field number="311" name="UnderlyingSymbol" type="STRING"/>
  <field number="320" name="SecurityReqID" type="STRING"/>
  <field number="322" name="SecurityResponseID" type="STRING"/>
  <field number="324" name="SecurityStatusReqID" type="STRING"/>
  <field number="325" name="UnsolicitedIndicator" type="BOOLEAN"/>
  <field number="326" name="SecurityTradingStatus" type="INT"/>
  <field number="336" name="TradingSessionID" type="STRING"/>
  <field number="347" name="MessageEncoding" type="STRING"/>
  <field number="354" name="EncodedTextLen" type="LENGTH"/>
  <field number="355" name="EncodedText" type="DATA"/>
  <field number="369" name="LastMsgSeqNumProcessed" type="INT"/>
  <field number="370" name="OnBehalfOfSendingTime" type="UTCTIMESTAMP"/>
  <field number="371" name="RefTagID" type="INT"/>
  <field number="372" name="RefMsgType" type="STRING"/>
  <field number="373" name="SessionRejectReason" type="INT"/>
  <field number="375" name="ContraBroker" type="STRING"/>
  <field number="378" name="ExecRestatementReason" type="INT"/>
  <field number="379" name="BusinessRejectRefID" type="STRING"/>
  <field number="380" name="BusinessRejectReason" type="INT"/>
  <field number="382" name="NoContraBrokers" type="NUMINGROUP"/>
  <field number="386" name="NoTradingSessions" type="NUMINGROUP"/>
  <field number="388" name="DiscretionInst" type="CHAR">
   <value enum="0" description="VALUE_0"/>
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
   <value enum="3" description="VALUE_3"/>
   <value enum="4" description="VALUE_4"/>
   <value enum="5" description="VALUE_5"/>
   <value enum="6" description="VALUE_6"/>
  </field>
  <field number="389" name="DiscretionOffset" type="PRICEOFFSET"/>
  <field number="393" name="TotNoRelatedSym" type="INT"/>
  <field number="432" name="ExpireDate" type="LOCALMKTDATE"/>
  <field number="434" name="CxlRejResponseTo" type="CHAR">
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
  </field>
  <field number="447" name="PartyIDSource" type="CHAR"/>
  <field number="448" name="PartyID" type="STRING"/>
  <field number="452" name="PartyRole" type="INT"/>
  <field number="453" name="NoPartyIDs" type="NUMINGROUP"/>
  <field number="461" name="CFICode" type="STRING"/>
  <field number="523" name="PartySubID" type="STRING"/>
  <field number="528" name="OrderCapacity" type="CHAR">
   <value enum="A" description="VALUE_A"/>
   <value enum="G" description="VALUE_G"/>
   <value enum="I" description="VALUE_I"/>
   <value enum="P" description="VALUE_P"/>
   <value enum="R" description="VALUE_R"/>
   <value enum="W" description="VALUE_W"/>
  </field>
  <field number="529" name="OrderRestrictions" type="MULTIPLEVALUESTRING">
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
   <value enum="3" description="VALUE_3"/>
   <value enum="4" description="VALUE_4"/>
   <value enum="5" description="VALUE_5"/>
   <value enum="6" description="VALUE_6"/>
   <value enum="7" description="VALUE_7"/>
   <value enum="8" description="VALUE_8"/>
   <value enum="9" description="VALUE_9"/>
   <value enum="A" description="VALUE_A"/>
  </field>
  <field number="530" name="MassCancelRequestType" type="CHAR">
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
   <value enum="3" description="VALUE_3"/>
   <value enum="4" description="VALUE_4"/>
   <value enum="5" description="VALUE_5"/>
   <value enum="6" description="VALUE_6"/>
   <value enum="7" description="VALUE_7"/>
  </field>
  <field number="531" name="MassCancelResponse" type="CHAR">
   <value enum="0" description="VALUE_0"/>
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
   <value enum="3" description="VALUE_3"/>
   <value enum="4" description="VALUE_4"/>
   <value enum="5" description="VALUE_5"/>
   <value enum="6" description="VALUE_6"/>
   <value enum="7" description="VALUE_7"/>
  </field>
  <field number="532" name="MassCancelRejectReason" type="INT"/>
  <field number="533" name="TotalAffectedOrders" type="INT"/>
  <field number="541" name="MaturityDate" type="LOCALMKTDATE"/>
  <field number="553" name="Username" type="STRING"/>
  <field number="554" name="Password" type="STRING"/>
  <field number="559" name="SecurityListRequestType" type="INT"/>
  <field number="560" name="SecurityRequestResult" type="INT"/>
  <field number="561" name="RoundLot" type="QTY"/>
  <field number="627" name="NoHops" type="NUMINGROUP"/>
  <field number="628" name="HopCompID" type="STRING"/>
  <field number="629" name="HopSendingTime" type="UTCTIMESTAMP"/>
  <field number="630" name="HopRefID" type="INT"/>
  <field number="790" name="OrdStatusReqID" type="STRING"/>
  <field number="802" name="NoPartySubIDs" type="NUMINGROUP"/>
  <field number="803" name="PartySubIDType" type="INT"/>
  <field number="835" name="PegMoveType" type="INT">
   <value enum="0" description="VALUE_0"/>
   <value enum="1" description="VALUE_1"/>
  </field>
  <field number="836" name="PegOffsetType" type="INT">
   <value enum="0" description="VALUE_0"/>
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
   <value enum="3" description="VALUE_3"/>
  </field>
  <field number="837" name="PegLimitType" type="INT">
   <value enum="0" description="VALUE_0"/>
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
  </field>
  <field number="838" name="PegRoundDirection" type="INT">
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
  </field>
  <field number="839" name="PeggedPrice" type="PRICE"/>
  <field number="840" name="PegScope" type="INT">
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
   <value enum="3" description="VALUE_3"/>
   <value enum="4" description="VALUE_4"/>
  </field>
  <field number="841" name="DiscretionMoveType" type="INT">
   <value enum="0" description="VALUE_0"/>
   <value enum="1" description="VALUE_1"/>
  </field>
  <field number="842" name="DiscretionOffsetType" type="INT">
   <value enum="0" description="VALUE_0"/>
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
   <value enum="3" description="VALUE_3"/>
  </field>
  <field number="843" name="DiscretionLimitType" type="INT">
   <value enum="0" description="VALUE_0"/>
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
  </field>
  <field number="844" name="DiscretionRoundDirection" type="INT">
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
  </field>
  <field number="846" name="DiscretionScope" type="INT">
   <value enum="1" description="VALUE_1"/>
   <value enum="2" description="VALUE_2"/>
   <value enum="3" description="VALUE_3"/>
   <value enum="4" description="VALUE_4"/>
  </field>
  <field number="847" name="TargetStrategy" type="INT"/>
  <field number="849" name="ParticipationRate" type="PRICE"/>
  <field number="893" name="LastFragment" type="BOOLEAN"/>
  <field number="7692" name="RiskReset" type="STRING"/>
  <field number="7695" name="MassCancelID" type="STRING"/>
  <field number="7700" name="MassCancelInst" type="STRING"/>
  <field number="7928" name="SelfTradeType" type="STRING"/>
  <field number="8020" name="DisplayRange" type="QTY"/>
  <field number="9140" name="Display" type="CHAR"/>
  <field number="9355" name="CrossTradeFlag" type="CHAR"/>
  <field number="9391" name="DisplayPeg" type="CHAR"/>
  <field number="9392" name="DisplayPrice" type="PRICE"/>
  <field number="9396" name="DisplayPegDifference" type="PRICEOFFSET"/>
  <field number="20006" name="CustomerType" type="CHAR"/>
  <field number="20107" name="GroupID" type="STRING"/>
 </fields>
</fix>
